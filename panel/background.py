"""The commands that run in the background, one at a time."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from qgis.core import QgsVectorLayer
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ..core import Verdict
from ..gis.messages.language import quoted, tr
from ..gis.messages.terms import verdict_text
from .jobs.applying import Application
from .jobs.coordinates import converted, crs_text
from .jobs.finding import Finder, not_yet_paired
from .jobs.task import Task
from .session import Session
from .state.values import End
from .widgets import dialogs
from .widgets.form import Form
from .widgets.verdict import FAIR, GOOD, PLAIN, POOR, Tone


class Background(QObject):
    """Apply goes on when the panel is closed, and `told` has its last word."""

    told = pyqtSignal(object, str)

    def __init__(self, form: Form) -> None:
        super().__init__(form)
        self.form = form
        self.session: Session | None = None
        self.task: Task | None = None
        self._search: Task | None = None
        commands = form.commands
        commands.cancel.triggered.connect(self._cancel)
        commands.to_temporary.triggered.connect(form.output.clear)
        commands.to_file.triggered.connect(self._ask_for_file)
        commands.to_folder.triggered.connect(self._ask_for_folder)

    def serve(self, session: Session | None) -> None:
        """A search ends with its session."""
        self.session = session
        if self.task is not None and self.task is self._search:
            self.abandon()
        if session is not None:
            session.on(partial(self._find, session), self.form.commands.find.triggered)
            session.on(partial(self._apply, session), self.form.apply.clicked)
            session.on(self._enable, session.updated)
        self._enable()

    def abandon(self) -> None:
        if self.task is not None:
            self.task.abandon()
            self._run(None)

    def _cancel(self) -> None:
        if self.task is not None:
            self.task.cancel()

    def _ask_for_file(self) -> None:
        path = dialogs.output_file(self.form, self.form.commands.output.text())
        self.form.output.setText(path or self.form.output.text())

    def _ask_for_folder(self) -> None:
        path = dialogs.output_folder(self.form, self.form.commands.output.text())
        self.form.output.setText(path or self.form.output.text())

    def _enable(self) -> None:
        session = self.session if self.task is None else None
        self.form.apply.setEnabled(bool(session and session.layers and session.fit.applies))
        self.form.commands.find.setEnabled(bool(session and _vectors(session)))

    def _run(self, task: Task | None) -> None:
        self.task = task
        self.form.busy.setVisible(task is not None)
        if task is not None:
            self.form.message.hide()
            self.form.progress.setValue(0)
            task.progressChanged.connect(self._show_progress)
            task.start()
        self._enable()

    def _show_progress(self, percent: float) -> None:
        self.form.progress.setValue(int(percent))

    def _tell(self, tone: Tone, headline: str, lines: Sequence[str]) -> None:
        self.form.tell(tone, headline, lines)
        self.told.emit(tone, " ".join([headline, *lines]))

    def _apply(self, session: Session) -> None:
        fit, output = session.fit, self.form.output.text().strip()
        if fit.move is None or fit.conclusion is None:
            return
        job = Application(session.layers, fit.move, session.model.state.choices, output)
        done = partial(self._applied, job, fit.conclusion.verdict)
        self._run(Task(tr("Apply transformation"), job.run, done, session.layers))

    def _applied(self, job: Application, verdict: Verdict, task: Task) -> None:
        self._run(None)
        if task.failure:
            self._tell(POOR, tr("No layer was moved."), [task.failure])
            return
        group = job.load(task.log, task.result)
        # The moved layers are there now, and it would only cover them.
        self.form.commands.preview.setChecked(False)
        doubted = verdict in (Verdict.DO_NOT_USE, Verdict.UNPROVEN)
        tone = POOR if doubted else FAIR if task.log.warned else GOOD
        headline = tr("The moved layers are in the group {name}.", name=quoted(group.name()))
        self._tell(tone, headline, [verdict_text(verdict)] * doubted + task.log.warnings)

    def _find(self, session: Session) -> None:
        dialog = dialogs.FindDialog(self.form, session.layers, session.fit.rough)
        if dialog.answered():
            layers, wanted, choices = _vectors(session), dialog.wanted, session.model.state.choices
            job = Finder(layers, wanted, choices, session.system, session.shifts)
            done = partial(self._found, job, session, session.model.state.layers)
            self._search = Task(tr("Find more pairs"), job.run, done, [*layers, wanted.target])
            self._run(self._search)

    def _found(self, job: Finder, session: Session, layers: Sequence[str], task: Task) -> None:
        self._run(None)
        model = session.model
        if task.log.feedback.isCanceled() or model.state.layers != layers:
            self.form.tell(PLAIN, "", [tr("The search was cancelled.")])
            return
        if task.failure:
            self.form.tell(POOR, tr("Pairs added: {count}", count=0), [task.failure])
            return
        with session.refusing():
            sources, targets = task.result
            targets = converted(targets, job.system, session.system, session.shifts)
            before = model.state.pairs
            new = not_yet_paired(sources, targets, before)
            if new:
                model.add(new, crs_text(session.system))
            if not before:
                session.views.zoom_to_pairs(range(len(new)), [End.TARGET])
            headline = tr("Pairs added: {count}", count=len(new))
            self.form.tell(FAIR if task.log.warned else PLAIN, headline, task.log.warnings)


def _vectors(session: Session) -> list[QgsVectorLayer]:
    return [layer for layer in session.layers if isinstance(layer, QgsVectorLayer)]
