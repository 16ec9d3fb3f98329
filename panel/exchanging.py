"""The commands that load, save and open files."""

from __future__ import annotations

from pathlib import Path

from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtGui import QDesktopServices

from ..gis.fitting.solution import Solution
from ..gis.log import Log
from ..gis.manual.pages import page_url
from ..gis.messages.language import tr
from .jobs import exchange, reporting
from .jobs.coordinates import crs_text, quiet_log
from .jobs.refit import solve
from .session import Session
from .widgets import dialogs
from .widgets.verdict import FAIR, PLAIN


def _open_help() -> None:
    QDesktopServices.openUrl(QUrl(page_url("tutorials/panel.md")))


class Exchanging:
    def __init__(self, session: Session) -> None:
        self.session, self.form, commands = session, session.form, session.form.commands
        session.on(self._load_file, commands.load_file.triggered)
        session.on(self._load_layers, commands.load_layers.triggered)
        session.on(self._save_pairs, commands.save_pairs.triggered)
        session.on(self._save_transformation, commands.save_transformation.triggered)
        session.on(self._open_report, commands.report.triggered)
        session.on(_open_help, commands.help.triggered)
        session.on(self._enable, session.updated)

    def _enable(self) -> None:
        commands = self.form.commands
        commands.save_pairs.setEnabled(bool(self.session.model.state.pairs))
        for action in (commands.save_transformation, commands.report):
            action.setEnabled(self.session.fit.solution is not None)

    def _load_file(self) -> None:
        if path := dialogs.file_to_open(self.form, self.form.commands.load_file.iconText()):
            log = quiet_log()
            self._take(log, exchange.pairs_in_file(log, path))

    def _load_layers(self) -> None:
        dialog, log = dialogs.PointLayersDialog(self.form), quiet_log()
        if dialog.answered():
            sources = [exchange.source_of(box.currentLayer()) for box in dialog.layers]
            by_order = dialog.by_order.isChecked()
            self._take(log, exchange.pairs_of(log, sources, dialog.ids, by_order))

    def _take(self, log: Log, loaded: exchange.Loaded) -> None:
        (pairs, system), shown, notes = loaded, self.session.views.shown, []
        if system is None and shown is not None:
            text = tr(
                "The target points have no CRS, so they are taken to be in {crs}.", crs=shown.name
            )
            notes.append(text)
        self.session.model.replace_pairs(pairs, crs_text(system or shown))
        headline = tr("Pairs loaded: {count}", count=len(pairs))
        self.form.tell(FAIR if log.warned else PLAIN, headline, [*log.warnings, *notes])

    def _save_pairs(self) -> None:
        session, title = self.session, self.form.commands.save_pairs.iconText()
        if path := dialogs.file_to_save(self.form, title, ".points"):
            pairs = session.model.state.pairs
            exchange.save_points(Path(path), pairs, session.system, session.fit.solution)
            note = tr("The format knows no check points, so they are saved as switched off.")
            notes = [note] * any(pair.role == "check" for pair in pairs)
            self.form.tell(PLAIN, "", [tr("Saved: {path}", path=path), *notes])

    def _solved(self) -> tuple[Log, Solution]:
        log, session = quiet_log(), self.session
        return log, solve(log, session.model.state, session.views.shown, session.shifts)

    def _save_transformation(self) -> None:
        title = self.form.commands.save_transformation.iconText()
        if path := dialogs.file_to_save(self.form, title, ".json"):
            reporting.save_transformation(*self._solved(), Path(path))
            self.form.tell(PLAIN, "", [tr("Saved: {path}", path=path)])

    def _open_report(self) -> None:
        path = reporting.temporary_report(*self._solved())
        if not QDesktopServices.openUrl(QUrl.fromLocalFile(str(path))):
            self.form.tell(PLAIN, "", [tr("Saved: {path}", path=path)])
