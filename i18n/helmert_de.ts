<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="de">
  <!-- Model-translated: written by a language model, and not reviewed by a person. -->
  <context>
    <name>Helmert</name>
    <message>
      <source>Apply transformation</source>
      <translation>Transformation anwenden</translation>
    </message>
    <message>
      <source>apply,move,vector,CAD,cadastre,residual distribution,rubber sheeting</source>
      <translation>anwenden,verschieben,Vektor,CAD,Kataster,Restklaffungsverteilung,Gummituch,Rubber Sheeting</translation>
    </message>
    <message>
      <source>Moves a vector layer by a transformation file, forwards or backwards. Every feature and attribute is kept, with Z, M and curves; invalid geometries are moved without repair.</source>
      <translation>Transformiert einen Vektorlayer mit einer Transformationsdatei, vorwärts oder rückwärts. Alle Objekte und Attribute bleiben erhalten, samt Z, M und Kurven; ungültige Geometrien werden ohne Reparatur übernommen.</translation>
    </message>
    <message>
      <source>In a distorted old network, distribute the residuals so that the control points land on their targets. Multiquadric is a good first choice; that parameter's help compares the methods.</source>
      <translation>Verteilen Sie in einem spannungsbehafteten alten Netz die Restklaffungen, damit die Passpunkte auf ihre Zielpunkte fallen. „Multiquadratisch“ ist eine gute erste Wahl; die Hilfe zu diesem Parameter vergleicht die Verfahren.</translation>
    </message>
    <message>
      <source>Example: choose a drawing in the site grid and the file from “Fit Helmert”, and run.</source>
      <translation>Beispiel: Wählen Sie eine Zeichnung im örtlichen System und die Datei aus „Helmert-Transformation berechnen“ und starten Sie.</translation>
    </message>
    <message>
      <source>Adds sig_x, sig_y and, in 3D, sig_z: what the parameters' uncertainty does to each feature at its worst vertex. The field accuracy is the radius that holds this error with a probability of 95%.</source>
      <translation>Ergänzt sig_x, sig_y und in 3D sig_z: die Auswirkung der Parameterunsicherheit auf jedes Objekt an seinem ungünstigsten Stützpunkt. Das Feld accuracy ist der Radius, in dem dieser Fehler mit einer Wahrscheinlichkeit von 95 % liegt.</translation>
    </message>
    <message>
      <source>Input layer</source>
      <translation>Eingabelayer</translation>
    </message>
    <message>
      <source>Any vector layer, or a coordinate list.</source>
      <translation>Ein beliebiger Vektorlayer oder eine Koordinatenliste.</translation>
    </message>
    <message>
      <source>Add standard deviations</source>
      <translation>Standardabweichungen hinzufügen</translation>
    </message>
    <message>
      <source>Transformed</source>
      <translation>Transformiert</translation>
    </message>
    <message>
      <source>The moved layer, in the CRS where the transformation ends.</source>
      <translation>Der transformierte Layer, in dem KBS, in dem die Transformation endet.</translation>
    </message>
    <message>
      <source>Features moved: {count}</source>
      <translation>Transformierte Objekte: {count}</translation>
    </message>
    <message>
      <source>Apply transformation to a whole file</source>
      <translation>Transformation auf ganze Datei anwenden</translation>
    </message>
    <message>
      <source>apply,move,dataset,all layers,GeoPackage,DXF,CAD,geodatabase</source>
      <translation>anwenden,verschieben,Datensatz,alle Layer,GeoPackage,DXF,CAD,Geodatabase</translation>
    </message>
    <message>
      <source>Moves all layers of a file. From GeoPackage to GeoPackage, everything else stays as it is: tables, keys, constraints, relations, views, metadata and styles. What cannot be moved, such as tiles, is named and left out.</source>
      <translation>Transformiert alle Layer einer Datei. Von GeoPackage zu GeoPackage bleibt alles andere erhalten: Tabellen, Schlüssel, Bedingungen, Beziehungen, Sichten, Metadaten und Stile. Was sich nicht transformieren lässt, etwa Kacheln, wird genannt und weggelassen.</translation>
    </message>
    <message>
      <source>From DXF to DXF, the drawing keeps its texts, blocks, dimensions, hatches and layers. That needs the Python package ezdxf. If it is missing, QGIS offers to install it.</source>
      <translation>Von DXF zu DXF behält die Zeichnung ihre Texte, Blöcke, Bemaßungen, Schraffuren und Layer. Dazu ist das Python-Paket ezdxf nötig. Fehlt es, bietet QGIS an, es zu installieren.</translation>
    </message>
    <message>
      <source>Example: choose the project's GeoPackage and the file from “Fit Helmert”, and run.</source>
      <translation>Beispiel: das GeoPackage des Projekts und die Datei aus „Helmert-Transformation berechnen“ wählen und starten.</translation>
    </message>
    <message>
      <source>All files</source>
      <translation>Alle Dateien</translation>
    </message>
    <message>
      <source>Load the moved layers</source>
      <translation>Transformierte Layer laden</translation>
    </message>
    <message>
      <source>Adds them to the project in a group, with their stored styles. It is on in the dialog, and has no effect in a model or without a QGIS window.</source>
      <translation>Fügt sie dem Projekt in einer Gruppe hinzu, mit ihren gespeicherten Stilen. Im Dialog ist das eingeschaltet; in einem Modell oder ohne QGIS-Fenster hat es keine Wirkung.</translation>
    </message>
    <message>
      <source>Input file</source>
      <translation>Eingabedatei</translation>
    </message>
    <message>
      <source>A GeoPackage, or any other file of vector layers.</source>
      <translation>Ein GeoPackage oder eine andere Datei mit Vektorlayern.</translation>
    </message>
    <message>
      <source>Transformed file</source>
      <translation>Transformierte Datei</translation>
    </message>
    <message>
      <source>The moved layers, under their own names.</source>
      <translation>Die transformierten Layer, unter ihren eigenen Namen.</translation>
    </message>
    <message>
      <source>Layers moved</source>
      <translation>Transformierte Layer</translation>
    </message>
    <message>
      <source>Features moved</source>
      <translation>Transformierte Objekte</translation>
    </message>
    <message>
      <source>Apply transformation to raster</source>
      <translation>Transformation auf Raster anwenden</translation>
    </message>
    <message>
      <source>apply,raster,scan,plan,height model,DEM,warp</source>
      <translation>anwenden,Raster,Scan,Plan,Höhenmodell,DGM,DHM,entzerren</translation>
    </message>
    <message>
      <source>Moves a raster by a transformation file. Only its georeferencing changes, and every pixel is kept. North up, distributed residuals and a change of CRS or datum resample it instead.</source>
      <translation>Transformiert ein Raster mit einer Transformationsdatei. Nur die Georeferenzierung ändert sich, jedes Pixel bleibt erhalten. Mit „Nach Norden ausrichten“, verteilten Restklaffungen oder einem Wechsel von KBS oder Datum wird es dagegen neu abgetastet.</translation>
    </message>
    <message>
      <source>Example: digitise points on a scanned plan as QGIS shows it (x = column, y = −row), fit them to their map coordinates, and apply the result to the scan.</source>
      <translation>Beispiel: Digitalisieren Sie Punkte auf einem gescannten Plan, so wie QGIS ihn zeigt (x = Spalte, y = −Zeile), passen Sie sie auf ihre Landeskoordinaten ein und wenden Sie das Ergebnis auf den Scan an.</translation>
    </message>
    <message>
      <source>Nearest neighbour keeps classes; bilinear suits heights, cubic images.</source>
      <translation>„Nächster Nachbar“ erhält Klassen; „Bilinear“ eignet sich für Höhen, „Kubisch“ für Bilder.</translation>
    </message>
    <message>
      <source>Input raster</source>
      <translation>Eingaberaster</translation>
    </message>
    <message>
      <source>A raster file, georeferenced or not.</source>
      <translation>Eine Rasterdatei, mit oder ohne Georeferenzierung.</translation>
    </message>
    <message>
      <source>The band holds heights</source>
      <translation>Der Kanal enthält Höhen</translation>
    </message>
    <message>
      <source>Transform a height model's values too. A tilt that shifts its pixels is refused.</source>
      <translation>Transformiert auch die Werte eines Höhenmodells. Eine Neigung, die seine Pixel verschiebt, wird abgelehnt.</translation>
    </message>
    <message>
      <source>North up</source>
      <translation>Nach Norden ausrichten</translation>
    </message>
    <message>
      <source>Resample to a grid along the axes, for software that cannot show a rotated raster.</source>
      <translation>Tastet auf ein achsparalleles Gitter neu ab, für Software, die kein gedrehtes Raster anzeigen kann.</translation>
    </message>
    <message>
      <source>Resampling</source>
      <translation>Abtastmethode</translation>
    </message>
    <message>
      <source>Ignore the georeferencing</source>
      <translation>Georeferenzierung ignorieren</translation>
    </message>
    <message>
      <source>Take the raster as bare pixels: x = column, y = −row.</source>
      <translation>Nimmt das Raster als bloße Pixel: x = Spalte, y = −Zeile.</translation>
    </message>
    <message>
      <source>Write a world file</source>
      <translation>World-Datei schreiben</translation>
    </message>
    <message>
      <source>Also write the position to a file such as .tfw, which CAD programs read.</source>
      <translation>Schreibt die Lage auch in eine Datei wie .tfw, die CAD-Programme lesen.</translation>
    </message>
    <message>
      <source>Overviews</source>
      <translation>Übersichten</translation>
    </message>
    <message>
      <source>Automatic</source>
      <translation>Automatisch</translation>
    </message>
    <message>
      <source>Always</source>
      <translation>Immer</translation>
    </message>
    <message>
      <source>Never</source>
      <translation>Nie</translation>
    </message>
    <message>
      <source>Overviews are reduced copies that let QGIS draw a large raster quickly. Automatic adds them if the longer side exceeds {pixels} pixels.</source>
      <translation>Übersichten sind verkleinerte Kopien, mit denen QGIS ein großes Raster schnell zeichnet. „Automatisch“ legt sie an, wenn die längere Seite mehr als {pixels} Pixel hat.</translation>
    </message>
    <message>
      <source>Creation options</source>
      <translation>Erzeugungsoptionen</translation>
    </message>
    <message>
      <source>GDAL's options for the output's format, such as COMPRESS=JPEG|JPEG_QUALITY=85. With them, the pixels are encoded anew.</source>
      <translation>GDALs Optionen für das Ausgabeformat, etwa COMPRESS=JPEG|JPEG_QUALITY=85. Mit ihnen werden die Pixel neu kodiert.</translation>
    </message>
    <message>
      <source>The moved raster. A GeoTIFF keeps everything.</source>
      <translation>Das transformierte Raster. Ein GeoTIFF erhält alles.</translation>
    </message>
    <message>
      <source>Combine or invert transformations</source>
      <translation>Transformationen verketten oder umkehren</translation>
    </message>
    <message>
      <source>combine,chain,concatenate,invert,inverse</source>
      <translation>kombinieren,verketten,verknüpfen,umkehren,invertieren,Inverse</translation>
    </message>
    <message>
      <source>Makes one transformation of any two that follow each other, or inverts one. The second must start on the datum where the first ends. Their precisions are carried along, as independent of each other.</source>
      <translation>Macht aus zwei beliebigen aufeinanderfolgenden Transformationen eine, oder kehrt eine um. Die zweite muss in dem Datum beginnen, in dem die erste endet. Ihre Genauigkeiten werden als voneinander unabhängig fortgepflanzt.</translation>
    </message>
    <message>
      <source>Example: drawing to site grid, then site grid to map, gives drawing to map.</source>
      <translation>Beispiel: Zeichnung ins örtliche System, dann örtliches System ins Landessystem ergibt Zeichnung ins Landessystem.</translation>
    </message>
    <message>
      <source>Use this transformation backwards, from its target to its source.</source>
      <translation>Verwendet diese Transformation rückwärts, vom Zielsystem ins Startsystem.</translation>
    </message>
    <message>
      <source>First transformation</source>
      <translation>Erste Transformation</translation>
    </message>
    <message>
      <source>Invert the first</source>
      <translation>Die erste umkehren</translation>
    </message>
    <message>
      <source>Second transformation</source>
      <translation>Zweite Transformation</translation>
    </message>
    <message>
      <source>Invert the second</source>
      <translation>Die zweite umkehren</translation>
    </message>
    <message>
      <source>Export transformation</source>
      <translation>Transformation exportieren</translation>
    </message>
    <message>
      <source>export,PROJ,WKT,CRS,PostGIS,SQL,matrix,PDAL,CloudCompare,IFC,BIM,towgs84</source>
      <translation>exportieren,PROJ,WKT,KBS,CRS,PostGIS,SQL,Matrix,PDAL,CloudCompare,IFC,BIM,towgs84</translation>
    </message>
    <message>
      <source>Writes a transformation as other software reads it: a pipeline for PROJ and GDAL, a CRS for QGIS, an expression for PostGIS, a matrix for PDAL and CloudCompare, a map conversion for IFC, or +towgs84. A format that cannot hold it is refused.</source>
      <translation>Schreibt eine Transformation so, wie andere Software sie liest: als Pipeline für PROJ und GDAL, KBS für QGIS, Ausdruck für PostGIS, Matrix für PDAL und CloudCompare, Map Conversion für IFC oder als +towgs84. Ein Format, das sie nicht darstellen kann, wird abgelehnt.</translation>
    </message>
    <message>
      <source>Only the triangulation for PROJ's tinshift holds projective transformations and distributed residuals too. With it, GDAL, PostGIS and PDAL move data that is too large for QGIS.</source>
      <translation>Nur die Dreiecksvermaschung für tinshift von PROJ enthält auch projektive Transformationen und verteilte Restklaffungen. Mit ihr transformieren GDAL, PostGIS und PDAL Daten, die für QGIS zu groß sind.</translation>
    </message>
    <message>
      <source>Example: export the WKT2 CRS and add it under Settings, Custom Projections. Layers with that CRS then show in place on the map, without a copy.</source>
      <translation>Beispiel: Exportieren Sie das WKT2-KBS und fügen Sie es unter Einstellungen, Benutzerprojektionen hinzu. Layer mit diesem KBS erscheinen dann lagerichtig in der Karte, ohne Kopie.</translation>
    </message>
    <message>
      <source>PROJ pipeline</source>
      <translation>PROJ-Pipeline</translation>
    </message>
    <message>
      <source>WKT2 CRS of the source system</source>
      <translation>WKT2-KBS des Startsystems</translation>
    </message>
    <message>
      <source>SQL expression (PostGIS)</source>
      <translation>SQL-Ausdruck (PostGIS)</translation>
    </message>
    <message>
      <source>4×4 matrix</source>
      <translation>4×4-Matrix</translation>
    </message>
    <message>
      <source>IFC map conversion</source>
      <translation>IFC Map Conversion</translation>
    </message>
    <message>
      <source>IFC4 map conversion (one scale)</source>
      <translation>IFC4 Map Conversion (ein Maßstab)</translation>
    </message>
    <message>
      <source>Triangulation with residuals (PROJ tinshift)</source>
      <translation>Dreiecksvermaschung mit Restklaffungen (PROJ tinshift)</translation>
    </message>
    <message>
      <source>The PROJ pipeline holds everything except projective transformations and distributed residuals, which need the triangulation.</source>
      <translation>Die PROJ-Pipeline enthält alles außer projektiven Transformationen und verteilten Restklaffungen, für die die Dreiecksvermaschung nötig ist.</translation>
    </message>
    <message>
      <source>For the PROJ pipeline and the triangulation: the CRS of your data, such as longitude and latitude. It must be on the datum that the transformation starts from.</source>
      <translation>Für die PROJ-Pipeline und die Dreiecksvermaschung: das KBS Ihrer Daten, etwa Länge und Breite. Es muss das Datum haben, von dem die Transformation ausgeht.</translation>
    </message>
    <message>
      <source>For the PROJ pipeline and the triangulation: the CRS of the result. It must be on the datum that the transformation ends on.</source>
      <translation>Für die PROJ-Pipeline und die Dreiecksvermaschung: das KBS des Ergebnisses. Es muss das Datum haben, in dem die Transformation endet.</translation>
    </message>
    <message>
      <source>For the PROJ pipeline: latitude or northing first where the CRS says so, as ogr2ogr -ct expects. Otherwise x comes first, as in QGIS.</source>
      <translation>Für die PROJ-Pipeline: Breite oder Hochwert zuerst, wo das KBS es vorgibt, wie ogr2ogr -ct es erwartet. Sonst steht x zuerst, wie in QGIS.</translation>
    </message>
    <message>
      <source>For the triangulation: how far, in target units, it may differ from “Apply transformation”. Half the tolerance takes about twice the size.</source>
      <translation>Für die Dreiecksvermaschung: wie weit sie in Zieleinheiten von „Transformation anwenden“ abweichen darf. Die halbe Toleranz braucht etwa die doppelte Größe.</translation>
    </message>
    <message>
      <source>Text files</source>
      <translation>Textdateien</translation>
    </message>
    <message>
      <source>Format</source>
      <translation>Format</translation>
    </message>
    <message>
      <source>Official axis order</source>
      <translation>Offizielle Achsenreihenfolge</translation>
    </message>
    <message>
      <source>Tolerance</source>
      <translation>Toleranz</translation>
    </message>
    <message>
      <source>Start from CRS</source>
      <translation>Vom KBS ausgehen</translation>
    </message>
    <message>
      <source>End in CRS</source>
      <translation>Im KBS enden</translation>
    </message>
    <message>
      <source>Exported file</source>
      <translation>Exportierte Datei</translation>
    </message>
    <message>
      <source>Holds the exported text, or the triangulation. The log says which coordinates the export takes and gives.</source>
      <translation>Enthält den exportierten Text oder die Dreiecksvermaschung. Das Protokoll nennt, welche Koordinaten der Export erwartet und liefert.</translation>
    </message>
    <message>
      <source>Exported text</source>
      <translation>Exportierter Text</translation>
    </message>
    <message>
      <source>This format leaves the residuals out. Only the triangulation ({control.export_format}) holds them.</source>
      <translation>Dieses Format lässt die Restklaffungen weg. Nur die Dreiecksvermaschung ({control.export_format}) enthält sie.</translation>
    </message>
    <message>
      <source>The file is temporary: the PROJ string works only until QGIS closes.</source>
      <translation>Die Datei ist temporär: Der PROJ-String funktioniert nur, bis QGIS beendet wird.</translation>
    </message>
    <message>
      <source>Inverse</source>
      <translation>Umkehren</translation>
    </message>
    <message>
      <source>Go from the target system back to the source.</source>
      <translation>Transformiert vom Zielsystem zurück ins Startsystem.</translation>
    </message>
    <message>
      <source>As stored in the file</source>
      <translation>Wie in der Datei gespeichert</translation>
    </message>
    <message>
      <source>Any other choice replaces the distribution that the file stores.</source>
      <translation>Jede andere Wahl ersetzt die in der Datei gespeicherte Verteilung.</translation>
    </message>
    <message>
      <source>Makes control points land on their targets, with their neighbourhood following. Multiquadric is a good first choice: smooth, and bounded outside the control points. The thin-plate spline is smoothest, but grows without bound outside them. Inverse distance never overshoots, but is flat at each point. The correlated mean keeps a cluster of points from outweighing a single one. The last two level off to a mean residual far outside.</source>
      <translation>Bringt die Passpunkte nachbarschaftstreu auf ihre Zielpunkte. „Multiquadratisch“ ist eine gute erste Wahl: glatt und außerhalb der Passpunkte beschränkt. Der Thin-Plate-Spline ist am glattesten, wächst außerhalb aber unbeschränkt. „Inverse Distanz“ schwingt nie über, ist aber an jedem Punkt flach. Das korrelierte Mittel verhindert, dass eine Punktgruppe einen Einzelpunkt überwiegt. Diese beiden nähern sich weit außerhalb einer mittleren Restklaffung.</translation>
    </message>
    <message>
      <source>The polynomials smooth noisy control points, which then do not land exactly; they grow fast outside them. “Compare models” names the method that does best.</source>
      <translation>Die Polynome glätten verrauschte Passpunkte, die dann nicht genau auf ihre Zielpunkte fallen; außerhalb wachsen sie schnell. „Modelle vergleichen“ nennt das beste Verfahren.</translation>
    </message>
    <message>
      <source>Distribute residuals</source>
      <translation>Restklaffungen verteilen</translation>
    </message>
    <message>
      <source>Z values</source>
      <translation>Z-Werte</translation>
    </message>
    <message>
      <source>Transform</source>
      <translation>Transformieren</translation>
    </message>
    <message>
      <source>Keep</source>
      <translation>Beibehalten</translation>
    </message>
    <message>
      <source>Convert the unit</source>
      <translation>Einheit umrechnen</translation>
    </message>
    <message>
      <source>Automatic keeps Z where the transformation says nothing about it, as with levelled heights under a datum shift, and transforms it otherwise.</source>
      <translation>Automatisch behält Z bei, wo die Transformation nichts darüber aussagt, etwa bei nivellierten Höhen und einem Datumsübergang, und transformiert es sonst.</translation>
    </message>
    <message>
      <source>Under a 2D transformation, “Convert the unit” takes Z from the source's unit to the target's, as from millimetres to metres. From DXF to DXF, Automatic does that too.</source>
      <translation>Bei einer 2D-Transformation rechnet „Einheit umrechnen“ Z von der Einheit der Quelle in die des Ziels um, etwa von Millimetern in Meter. Von DXF zu DXF tut das auch Automatisch.</translation>
    </message>
    <message>
      <source>Ignore the layer's CRS</source>
      <translation>KBS des Layers ignorieren</translation>
    </message>
    <message>
      <source>Take the coordinates as they stand. Otherwise a layer in another CRS than the transformation starts from is reprojected first.</source>
      <translation>Verwendet die Koordinaten unverändert. Sonst wird ein Layer, der nicht im Start-KBS der Transformation vorliegt, zuerst reprojiziert.</translation>
    </message>
    <message>
      <source>Output CRS</source>
      <translation>Ausgabe-KBS</translation>
    </message>
    <message>
      <source>The result is reprojected to it. If the transformation names no CRS, it is assigned.</source>
      <translation>Das Ergebnis wird in dieses KBS reprojiziert. Nennt die Transformation kein KBS, wird es zugewiesen.</translation>
    </message>
    <message>
      <source>Fields with directions</source>
      <translation>Felder mit Richtungen</translation>
    </message>
    <message>
      <source>In degrees, clockwise from north, as QGIS rotates symbols. They turn with the features.</source>
      <translation>In Grad, im Uhrzeigersinn ab Nord, wie QGIS Symbole dreht. Sie drehen sich mit den Objekten.</translation>
    </message>
    <message>
      <source>Directions run counter-clockwise from east</source>
      <translation>Richtungen zählen gegen den Uhrzeigersinn ab Ost</translation>
    </message>
    <message>
      <source>As in CAD drawings.</source>
      <translation>Wie in CAD-Zeichnungen.</translation>
    </message>
    <message>
      <source>Fields with lengths</source>
      <translation>Felder mit Längen</translation>
    </message>
    <message>
      <source>They are scaled with the features.</source>
      <translation>Sie werden mit den Objekten skaliert.</translation>
    </message>
    <message>
      <source>Fields with areas</source>
      <translation>Felder mit Flächen</translation>
    </message>
    <message>
      <source>Compare models</source>
      <translation>Modelle vergleichen</translation>
    </message>
    <message>
      <source>compare,model choice,leave one out,cross-validation</source>
      <translation>vergleichen,Modellwahl,Leave-one-out,Kreuzvalidierung</translation>
    </message>
    <message>
      <source>Fits every model to the same points. More parameters always lower the RMSE, so look at the leave-one-out error: how far each point is missed by a fit without it.</source>
      <translation>Gleicht jedes Modell mit denselben Punkten aus. Mehr Parameter senken den RMSE immer; achten Sie daher auf den Kreuzvalidierungsfehler: wie weit eine Ausgleichung ohne den jeweiligen Punkt diesen verfehlt.</translation>
    </message>
    <message>
      <source>The best model is the simplest that is not significantly worse than any other. One blunder can hide the differences, so exclude it or choose a robust method.</source>
      <translation>Das beste Modell ist das einfachste, das nicht signifikant schlechter ist als irgendein anderes. Ein grober Fehler kann die Unterschiede verdecken; schließen Sie ihn daher aus oder wählen Sie ein robustes Verfahren.</translation>
    </message>
    <message>
      <source>Each method of distributing the residuals is also tried, with the best model. A method is recommended only if it is clearly better than no distribution, as it can be in a distorted old network.</source>
      <translation>Mit dem besten Modell wird auch jede Art der Restklaffungsverteilung erprobt. Genannt wird eine nur, wenn sie deutlich besser ist als keine, etwa in einem spannungsbehafteten alten Netz.</translation>
    </message>
    <message>
      <source>Example: a scanned plan may have shrunk more along one axis. See whether it has.</source>
      <translation>Beispiel: Ein gescannter Plan kann entlang einer Achse stärker geschrumpft sein. Prüfen Sie, ob das zutrifft.</translation>
    </message>
    <message>
      <source>One row for each model.</source>
      <translation>Eine Zeile je Modell.</translation>
    </message>
    <message>
      <source>Model comparison</source>
      <translation>Modellvergleich</translation>
    </message>
    <message>
      <source>Distribution comparison</source>
      <translation>Vergleich der Verteilungen</translation>
    </message>
    <message>
      <source>One row for each residual distribution, under the best model.</source>
      <translation>Eine Zeile je Restklaffungsverteilung, mit dem besten Modell.</translation>
    </message>
    <message>
      <source>Best model</source>
      <translation>Bestes Modell</translation>
    </message>
    <message>
      <source>Best distribution</source>
      <translation>Beste Verteilung</translation>
    </message>
    <message>
      <source>Define transformation from parameters</source>
      <translation>Transformation aus Parametern definieren</translation>
    </message>
    <message>
      <source>define,published parameters,towgs84,EPSG,PROJ,Molodensky-Badekas,matrix,PDAL,CloudCompare,IFC,BIM,base point</source>
      <translation>definieren,veröffentlichte Parameter,towgs84,EPSG,PROJ,Molodensky-Badekas,Matrix,PDAL,CloudCompare,IFC,BIM,Basispunkt</translation>
    </message>
    <message>
      <source>Makes a transformation file from published parameters, a PROJ string, the code of an EPSG operation, a 4×4 matrix or an IFC map conversion. Give either the definition or the numbers.</source>
      <translation>Erzeugt eine Transformationsdatei aus veröffentlichten Parametern, einer PROJ-Zeichenkette, dem Code einer EPSG-Operation, einer 4×4-Matrix oder einer IFC Map Conversion. Geben Sie entweder die Definition oder die Zahlenwerte an.</translation>
    </message>
    <message>
      <source>The two rotation conventions differ in the angles' signs, and the wrong one misplaces points by metres. Take the one that the publisher states.</source>
      <translation>Die beiden Rotationskonventionen unterscheiden sich im Vorzeichen der Winkel; die falsche versetzt Punkte um Meter. Wählen Sie die, die der Herausgeber angibt.</translation>
    </message>
    <message>
      <source>Example: the definition EPSG:1314 gives the datum shift from OSGB36 to WGS 84.</source>
      <translation>Beispiel: Die Definition EPSG:1314 ergibt den Datumsübergang von OSGB36 nach WGS 84.</translation>
    </message>
    <message>
      <source>In metres for a datum shift, and in the target's units in the plane.</source>
      <translation>Bei einem Datumsübergang in Metern, in der Ebene in den Einheiten des Ziels.</translation>
    </message>
    <message>
      <source>Translation</source>
      <translation>Translation</translation>
    </message>
    <message>
      <source>Rotation</source>
      <translation>Rotation</translation>
    </message>
    <message>
      <source>In arc seconds.</source>
      <translation>In Bogensekunden.</translation>
    </message>
    <message>
      <source>The source point about which the rotation and the scale in the plane act. It then moves by TX and TY.</source>
      <translation>Der Punkt der Quelle, um den die Rotation und der Maßstab in der Ebene wirken. Er wird anschließend um TX und TY verschoben.</translation>
    </message>
    <message>
      <source>Base point</source>
      <translation>Basispunkt</translation>
    </message>
    <message>
      <source>Definition</source>
      <translation>Definition</translation>
    </message>
    <message>
      <source>An operation's code such as EPSG:1314, a +towgs84= list, a PROJ string or pipeline, a 4×4 matrix from CloudCompare or PDAL, an IFC map conversion, or the path of a file that holds one of these.</source>
      <translation>Der Code einer Operation wie EPSG:1314, eine Liste mit +towgs84=, eine PROJ-Zeichenkette oder -Pipeline, eine 4×4-Matrix aus CloudCompare oder PDAL, eine IFC Map Conversion oder der Pfad einer Datei mit einem solchen Inhalt.</translation>
    </message>
    <message>
      <source>Rotation in the plane</source>
      <translation>Rotation in der Ebene</translation>
    </message>
    <message>
      <source>Counter-clockwise about the base point. With TX and TY, a plain 2D similarity.</source>
      <translation>Gegen den Uhrzeigersinn um den Basispunkt. Mit TX und TY eine einfache 2D-Ähnlichkeitstransformation.</translation>
    </message>
    <message>
      <source>Scale in the plane</source>
      <translation>Maßstab in der Ebene</translation>
    </message>
    <message>
      <source>The 2D similarity's factor: target units for one source unit.</source>
      <translation>Der Faktor der 2D-Ähnlichkeitstransformation: Zieleinheiten je Starteinheit.</translation>
    </message>
    <message>
      <source>The unit of the rotation in the plane (ROTATION).</source>
      <translation>Die Einheit der Rotation in der Ebene (ROTATION).</translation>
    </message>
    <message>
      <source>Scale difference (ppm)</source>
      <translation>Maßstabsdifferenz (ppm)</translation>
    </message>
    <message>
      <source>The scale minus 1, in parts per million.</source>
      <translation>Der Maßstab minus 1, in Millionsteln.</translation>
    </message>
    <message>
      <source>Rotation convention</source>
      <translation>Rotationskonvention</translation>
    </message>
    <message>
      <source>Position vector</source>
      <translation>Ortsvektor (Position Vector)</translation>
    </message>
    <message>
      <source>Coordinate frame</source>
      <translation>Koordinatenrahmen (Coordinate Frame)</translation>
    </message>
    <message>
      <source>The position vector convention rotates the point, as +towgs84 does. The coordinate frame convention rotates the axes.</source>
      <translation>Die Konvention „Ortsvektor“ dreht den Punkt, wie +towgs84. Die Konvention „Koordinatenrahmen“ dreht die Achsen.</translation>
    </message>
    <message>
      <source>Source CRS</source>
      <translation>Start-KBS</translation>
    </message>
    <message>
      <source>The CRS that the transformation starts from.</source>
      <translation>Das KBS, von dem die Transformation ausgeht.</translation>
    </message>
    <message>
      <source>Target CRS</source>
      <translation>Ziel-KBS</translation>
    </message>
    <message>
      <source>The CRS that the transformation leads to.</source>
      <translation>Das KBS, in das die Transformation führt.</translation>
    </message>
    <message>
      <source>Epoch of the coordinates</source>
      <translation>Epoche der Koordinaten</translation>
    </message>
    <message>
      <source>A decimal year, such as 2024.5, for an operation that changes with time.</source>
      <translation>Ein Dezimaljahr wie 2024.5, für eine zeitabhängige Operation.</translation>
    </message>
    <message>
      <source>Exact rotation</source>
      <translation>Strenge Rotation</translation>
    </message>
    <message>
      <source>A true rotation, as with PROJ's +exact. Published datum shifts mostly mean the small-angle form instead.</source>
      <translation>Eine echte Drehung, wie mit +exact in PROJ. Veröffentlichte Datumsübergänge meinen dagegen meist die Kleinwinkelnäherung.</translation>
    </message>
    <message>
      <source>Space</source>
      <translation>Rechenraum</translation>
    </message>
    <message>
      <source>Layer coordinates</source>
      <translation>Layerkoordinaten</translation>
    </message>
    <message>
      <source>Geocentric (datum shift)</source>
      <translation>Geozentrisch (Datumsübergang)</translation>
    </message>
    <message>
      <source>Automatic treats Helmert parameters between two CRSs as a geocentric datum shift. If both CRSs are projected and TZ, RX and RY are 0, it treats them as a similarity in the plane.</source>
      <translation>„Automatisch“ behandelt Helmert-Parameter zwischen zwei KBS als geozentrischen Datumsübergang. Sind beide KBS projiziert und TZ, RX und RY 0, gelten sie als Ähnlichkeitstransformation in der Ebene.</translation>
    </message>
    <message>
      <source>RX, RY and RZ count as arc seconds. {control.angle_unit} is for {control.plane_rotation} alone.</source>
      <translation>RX, RY und RZ gelten als Bogensekunden. {control.angle_unit} gilt nur für {control.plane_rotation}.</translation>
    </message>
    <message>
      <source>Estimate with point covariances</source>
      <translation>Mit Punktkovarianzen ausgleichen</translation>
    </message>
    <message>
      <source>Gauss-Helmert,covariance,adjustment,network,free station,error ellipse</source>
      <translation>Gauß-Helmert,Kovarianz,Ausgleichung,Netz,freie Stationierung,Fehlerellipse</translation>
    </message>
    <message>
      <source>Like “Fit Helmert”, but with errors in both systems. You say how precise the points are: as one number, in fields, or as the full matrix of a network adjustment. One of the systems may be exact.</source>
      <translation>Wie „Helmert-Transformation berechnen“, aber mit Fehlern in beiden Systemen. Sie geben an, wie genau die Punkte sind: als einen Zahlenwert, in Feldern oder als volle Matrix einer Netzausgleichung. Eines der Systeme darf fehlerfrei sein.</translation>
    </message>
    <message>
      <source>You also get corrections to both systems, adjusted points with error ellipses, and a global test of whether the residuals agree with your precisions.</source>
      <translation>Sie erhalten außerdem Verbesserungen für beide Systeme, ausgeglichene Punkte mit Fehlerellipsen und einen Globaltest, ob die Restklaffungen zu Ihren Genauigkeiten passen.</translation>
    </message>
    <message>
      <source>Example: the site survey is good to 3 mm and the GNSS points to 15 mm. Enter 0.003 for the source and 0.015 for the target.</source>
      <translation>Beispiel: Die örtliche Messung ist auf 3 mm genau, die GNSS-Punkte auf 15 mm. Geben Sie 0.003 für das Startsystem und 0.015 für das Zielsystem ein.</translation>
    </message>
    <message>
      <source>A field of the target points with the bearing along which a point may have moved. The fit uses that point only across this direction. Leave the field empty at the other points.</source>
      <translation>Ein Feld der Zielpunkte mit dem Richtungswinkel, in dem sich ein Punkt bewegt haben kann. Die Ausgleichung verwendet diesen Punkt nur quer zu dieser Richtung. Lassen Sie das Feld bei den übrigen Punkten leer.</translation>
    </message>
    <message>
      <source>Every point of either layer in the target system, with its precision.</source>
      <translation>Jeder Punkt beider Layer im Zielsystem, mit seiner Genauigkeit.</translation>
    </message>
    <message>
      <source>As given</source>
      <translation>Wie angegeben</translation>
    </message>
    <message>
      <source>Estimate one factor</source>
      <translation>Einen Faktor schätzen</translation>
    </message>
    <message>
      <source>Estimate a factor each for plan and heights</source>
      <translation>Je einen Faktor für Lage und Höhe schätzen</translation>
    </message>
    <message>
      <source>If the precisions are right only relative to each other, their factor is estimated from the residuals. The tests and standard deviations then follow it, and there is no global test.</source>
      <translation>Stimmen die Genauigkeiten nur im Verhältnis zueinander, wird ihr Faktor aus den Restklaffungen geschätzt. Tests und Standardabweichungen folgen ihm dann, und es gibt keinen Globaltest.</translation>
    </message>
    <message>
      <source>Covariance matrix of the adjusted points</source>
      <translation>Kovarianzmatrix der ausgeglichenen Punkte</translation>
    </message>
    <message>
      <source>CSV files</source>
      <translation>CSV-Dateien</translation>
    </message>
    <message>
      <source>The full matrix, with labels. Together with the adjusted points, it can be the input of the next epoch.</source>
      <translation>Die volle, beschriftete Matrix. Mit den ausgeglichenen Punkten geht sie in die nächste Epoche ein.</translation>
    </message>
    <message>
      <source>Free bearing field</source>
      <translation>Feld mit dem freien Richtungswinkel</translation>
    </message>
    <message>
      <source>Variances</source>
      <translation>Varianzen</translation>
    </message>
    <message>
      <source>Adjusted points</source>
      <translation>Ausgeglichene Punkte</translation>
    </message>
    <message>
      <source>Global test passed</source>
      <translation>Globaltest bestanden</translation>
    </message>
    <message>
      <source>Estimated factor on the plan's standard deviations</source>
      <translation>Geschätzter Faktor der Standardabweichungen in der Lage</translation>
    </message>
    <message>
      <source>Estimated factor on the heights' standard deviations</source>
      <translation>Geschätzter Faktor der Standardabweichungen in der Höhe</translation>
    </message>
    <message>
      <source>Fit Helmert (2D/3D)</source>
      <translation>Helmert-Transformation berechnen (2D/3D)</translation>
    </message>
    <message>
      <source>fit,residuals,blunder,outlier,local grid</source>
      <translation>einpassen,Einpassung,Restklaffungen,grober Fehler,Ausreißer,örtliches System,lokales Netz</translation>
    </message>
    <message>
      <source>Finds the transformation between two coordinate systems from points that are known in both, and tests each point for a blunder. Points are matched by their IDs.</source>
      <translation>Bestimmt die Transformation zwischen zwei Koordinatensystemen aus Punkten, die in beiden bekannt sind, und testet jeden Punkt auf grobe Fehler. Die Punkte werden über ihre IDs zugeordnet.</translation>
    </message>
    <message>
      <source>Read the verdict at the top of the report, then move your layers with “Apply transformation”. Use more points than the model needs: only the spare ones can check the result.</source>
      <translation>Lesen Sie die Beurteilung am Anfang des Berichts und transformieren Sie dann Ihre Layer mit „Transformation anwenden“. Verwenden Sie mehr Punkte, als das Modell benötigt: Erst die überschüssigen kontrollieren das Ergebnis.</translation>
    </message>
    <message>
      <source>Example: the source is six pillars in a site grid, and the target the same pillars measured by GNSS. Choose the two layers and run.</source>
      <translation>Beispiel: Startpunkte sind sechs Pfeiler in einem örtlichen System, Zielpunkte dieselben Pfeiler, mit GNSS gemessen. Wählen Sie die beiden Layer und starten Sie.</translation>
    </message>
    <message>
      <source>The field that says which points belong together. If you leave this empty, the field is found by its name, such as id, point_no, Punktnummer or numéro.</source>
      <translation>Das Feld, das angibt, welche Punkte zusammengehören. Ohne Angabe wird es am Namen erkannt, etwa id, point_no, Punktnummer oder numéro.</translation>
    </message>
    <message>
      <source>Source points</source>
      <translation>Startpunkte</translation>
    </message>
    <message>
      <source>The control points in the system that you transform from, such as a site grid. They can be a point layer, a table with coordinate columns, or a coordinate list.</source>
      <translation>Die Passpunkte im Startsystem, etwa einem örtlichen System: ein Punktlayer, eine Tabelle mit Koordinatenspalten oder eine Koordinatenliste.</translation>
    </message>
    <message>
      <source>Target points</source>
      <translation>Zielpunkte</translation>
    </message>
    <message>
      <source>The same points in the system that you transform to, in any order. For a list of pairs, or a layer of lines from source to target, choose the source again.</source>
      <translation>Dieselben Punkte im Zielsystem, in beliebiger Reihenfolge. Bei einer Liste von Punktpaaren oder einem Layer mit Linien vom Start zum Ziel wählen Sie nochmals die Startpunkte.</translation>
    </message>
    <message>
      <source>Source ID field</source>
      <translation>ID-Feld der Startpunkte</translation>
    </message>
    <message>
      <source>Target ID field</source>
      <translation>ID-Feld der Zielpunkte</translation>
    </message>
    <message>
      <source>Pairing</source>
      <translation>Zuordnung</translation>
    </message>
    <message>
      <source>By ID</source>
      <translation>Nach ID</translation>
    </message>
    <message>
      <source>By the order of the features</source>
      <translation>Nach der Reihenfolge der Objekte</translation>
    </message>
    <message>
      <source>By order, the first source point belongs to the first target point, and so on. That needs no IDs, but equally many points.</source>
      <translation>Nach der Reihenfolge gehört der erste Startpunkt zum ersten Zielpunkt und so weiter. Das braucht keine IDs, aber gleich viele Punkte.</translation>
    </message>
    <message>
      <source>Source axis order</source>
      <translation>Achsenreihenfolge der Quelle</translation>
    </message>
    <message>
      <source>Target axis order</source>
      <translation>Achsenreihenfolge des Ziels</translation>
    </message>
    <message>
      <source>Model</source>
      <translation>Modell</translation>
    </message>
    <message>
      <source>The similarity shifts, rotates and scales, and keeps every shape. Choose another model only if you have a reason; “Compare models” shows whether there is one.</source>
      <translation>Die Ähnlichkeitstransformation verschiebt, dreht und skaliert und erhält jede Form. Wählen Sie ein anderes Modell nur mit Grund; „Modelle vergleichen“ zeigt, ob es einen gibt.</translation>
    </message>
    <message>
      <source>The largest error that your job allows, in target units, or 0 for no limit. A larger residual makes the verdict red, and a worse accuracy makes it amber. So does a suspect point within the tolerance.</source>
      <translation>Der größte Fehler, den Ihre Aufgabe zulässt, in Zieleinheiten, oder 0 für keine Grenze. Eine größere Restklaffung macht die Beurteilung rot, eine schlechtere Genauigkeit macht sie gelb, ebenso ein verdächtiger Punkt innerhalb der Toleranz.</translation>
    </message>
    <message>
      <source>A field of the source points. A point twice as precise has four times the weight.</source>
      <translation>Ein Feld der Startpunkte. Ein doppelt so genauer Punkt hat das vierfache Gewicht.</translation>
    </message>
    <message>
      <source>Weight field</source>
      <translation>Gewichtsfeld</translation>
    </message>
    <message>
      <source>For a bent scan or a distorted network. The distribution is stored in the transformation file, and the residuals and the verdict include it. A polynomial smooths noisy points. The other methods put the control points exactly on their targets, so their residuals are leave-one-out errors. “Compare models” names the method that does best.</source>
      <translation>Für einen verzogenen Scan oder ein Netz mit Spannungen. Die Verteilung wird in der Transformationsdatei gespeichert und geht in die Restklaffungen und das Urteil ein. Ein Polynom glättet verrauschte Punkte. Die anderen Verfahren legen die Passpunkte genau auf ihre Zielpunkte; deren Restklaffungen sind daher Kreuzvalidierungsfehler. „Modelle vergleichen“ nennt das beste Verfahren.</translation>
    </message>
    <message>
      <source>Blunders (robust method)</source>
      <translation>Grobe Fehler (robustes Verfahren)</translation>
    </message>
    <message>
      <source>Data snooping suits a few blunders. High breakdown copes with blunders in up to 45% of the points. Huber's method keeps every point, but gives it less weight if its residual is large.</source>
      <translation>Data Snooping eignet sich für wenige grobe Fehler, „Hoher Bruchpunkt“ für einen Anteil bis 45 %. Huber behält jeden Punkt, bei großer Restklaffung mit geringerem Gewicht.</translation>
    </message>
    <message>
      <source>Excluded points</source>
      <translation>Ausgeschlossene Punkte</translation>
    </message>
    <message>
      <source>IDs, separated by commas, of points that get a residual but are not used in the fit.</source>
      <translation>Durch Kommas getrennte IDs der Punkte, die eine Restklaffung erhalten, aber nicht in die Ausgleichung eingehen.</translation>
    </message>
    <message>
      <source>Check points</source>
      <translation>Kontrollpunkte</translation>
    </message>
    <message>
      <source>IDs, separated by commas, of points that test the fit without taking part in it.</source>
      <translation>Durch Kommas getrennte IDs der Punkte, die die Ausgleichung prüfen, ohne in sie einzugehen.</translation>
    </message>
    <message>
      <source>Known scale of the rigid model</source>
      <translation>Bekannter Maßstab des starren Modells</translation>
    </message>
    <message>
      <source>Target units for one source unit, such as 0.3048 from feet to metres.</source>
      <translation>Zieleinheiten je Starteinheit, etwa 0.3048 von Fuß in Meter.</translation>
    </message>
    <message>
      <source>Mirrored</source>
      <translation>Gespiegelt</translation>
    </message>
    <message>
      <source>One system is left-handed, for instance because its x points north and its y east.</source>
      <translation>Eines der Systeme ist linkshändig, etwa weil sein x nach Norden und sein y nach Osten zeigt.</translation>
    </message>
    <message>
      <source>Local ground plane</source>
      <translation>Lokale Geländeebene</translation>
    </message>
    <message>
      <source>Layer coordinates fits the numbers as they stand. Geocentric fits a datum shift between two ellipsoids. The local ground plane is true to scale at the site's height, for a GNSS site calibration. Automatic is layer coordinates unless a layer is in degrees or in Web Mercator.</source>
      <translation>„Layerkoordinaten“ verwendet die Zahlen unverändert. „Geozentrisch“ bestimmt einen Datumsübergang zwischen zwei Ellipsoiden. Die lokale Geländeebene ist in der Höhe des Geländes maßstabstreu, für eine GNSS-Baustellenkalibrierung. „Automatisch“ wählt Layerkoordinaten, sofern kein Layer in Grad oder in Web Mercator vorliegt.</translation>
    </message>
    <message>
      <source>Heights from this field replace the geometry's Z.</source>
      <translation>Höhen aus diesem Feld ersetzen den Z-Wert der Geometrie.</translation>
    </message>
    <message>
      <source>Dimension</source>
      <translation>Dimension</translation>
    </message>
    <message>
      <source>Automatic uses heights if both layers have some that are not zero. On a map grid it fits plan and height apart, as a GNSS site calibration does, unless the points show a tilt or a height scale. Otherwise it is 3D. Heights only ignores the model and the target's x and y, and changes only Z.</source>
      <translation>Automatisch verwendet Höhen, wenn beide Layer welche haben, die nicht null sind. In einer Kartenabbildung werden Lage und Höhe wie bei einer GNSS-Kalibrierung getrennt ausgeglichen, sofern die Punkte keine Neigung und keinen Höhenmaßstab zeigen. Sonst ist die Ausgleichung 3D. Nur Höhen ignoriert das Modell sowie x und y des Ziels und ändert nur Z.</translation>
    </message>
    <message>
      <source>Source height field</source>
      <translation>Höhenfeld der Startpunkte</translation>
    </message>
    <message>
      <source>Target height field</source>
      <translation>Höhenfeld der Zielpunkte</translation>
    </message>
    <message>
      <source>Plan-only points</source>
      <translation>Reine Lagepasspunkte</translation>
    </message>
    <message>
      <source>IDs, separated by commas, of points that control only x and y.</source>
      <translation>Durch Kommas getrennte IDs der Punkte, die nur mit x und y eingehen.</translation>
    </message>
    <message>
      <source>Height-only points</source>
      <translation>Reine Höhenpasspunkte</translation>
    </message>
    <message>
      <source>IDs, separated by commas, of points that control only z.</source>
      <translation>Durch Kommas getrennte IDs der Punkte, die nur mit z eingehen.</translation>
    </message>
    <message>
      <source>Height scale</source>
      <translation>Höhenmaßstab</translation>
    </message>
    <message>
      <source>Where plan and height are fitted apart: target height units for one source height unit, such as 0.3048 from feet to metres.</source>
      <translation>Wenn Lage und Höhe getrennt angepasst werden: Höheneinheiten des Ziels je Höheneinheit der Quelle, etwa 0.3048 von Fuß nach Meter.</translation>
    </message>
    <message>
      <source>Geoid</source>
      <translation>Geoid</translation>
    </message>
    <message>
      <source>A geoid grid that turns the ellipsoidal heights of one layer into levelled ones before the fit. Choose its file, or enter the name of a grid in PROJ's folders, such as egm96_15.gtx.</source>
      <translation>Ein Geoidgitter, das die ellipsoidischen Höhen eines Layers vor der Einpassung in Gebrauchshöhen umrechnet. Wählen Sie seine Datei oder geben Sie den Namen eines Gitters in den Ordnern von PROJ ein, etwa egm96_15.gtx.</translation>
    </message>
    <message>
      <source>Geoid grids</source>
      <translation>Geoidgitter</translation>
    </message>
    <message>
      <source>Height of the ground plane</source>
      <translation>Höhe der Geländeebene</translation>
    </message>
    <message>
      <source>The ellipsoidal height, in metres, at which the local ground plane is true to scale. If you leave this empty, it is the mean height of the control points.</source>
      <translation>Die ellipsoidische Höhe in Metern, in der die lokale Geländeebene längentreu ist. Bleibt das Feld leer, gilt die mittlere Höhe der Passpunkte.</translation>
    </message>
    <message>
      <source>Convert target points to</source>
      <translation>Zielpunkte umrechnen nach</translation>
    </message>
    <message>
      <source>The target points are reprojected to this CRS before the fit.</source>
      <translation>Die Zielpunkte werden vor der Ausgleichung in dieses KBS reprojiziert.</translation>
    </message>
    <message>
      <source>False alarm rate</source>
      <translation>Irrtumswahrscheinlichkeit</translation>
    </message>
    <message>
      <source>The probability that a set without blunders has a suspect point all the same, however many points it has.</source>
      <translation>Die Wahrscheinlichkeit, dass in Daten ohne grobe Fehler irgendein Punkt markiert wird, unabhängig von der Punktzahl.</translation>
    </message>
    <message>
      <source>All solvers find the same solution. The others serve as a check on the first.</source>
      <translation>Alle Lösungsverfahren finden dieselbe Lösung. Die übrigen dienen zur Kontrolle des ersten.</translation>
    </message>
    <message>
      <source>Solver</source>
      <translation>Lösungsverfahren</translation>
    </message>
    <message>
      <source>Direct</source>
      <translation>Direkt</translation>
    </message>
    <message>
      <source>Iterative (Köchle, Späth)</source>
      <translation>Iterativ (Köchle, Späth)</translation>
    </message>
    <message>
      <source>Linearised</source>
      <translation>Linearisiert</translation>
    </message>
    <message>
      <source>The factor on the arrows' length. 0 chooses a round one that shows well.</source>
      <translation>Der Faktor für die Pfeillänge. Bei 0 wird ein runder, gut darstellbarer Wert gewählt.</translation>
    </message>
    <message>
      <source>Arrow exaggeration</source>
      <translation>Überhöhung der Pfeile</translation>
    </message>
    <message>
      <source>Source</source>
      <translation>Startsystem</translation>
    </message>
    <message>
      <source>Target</source>
      <translation>Zielsystem</translation>
    </message>
    <message>
      <source>Applies to every coordinate that no field or file covers, and 0 means exact. It is in the layer's units, or in metres for a layer in degrees.</source>
      <translation>Gilt für jede Koordinate, die kein Feld und keine Datei abdeckt; 0 bedeutet fehlerfrei. In Layereinheiten, bei einem Layer in Grad in Metern.</translation>
    </message>
    <message>
      <source>Overrides the standard deviation for the whole layer, except where the field is empty.</source>
      <translation>Hat Vorrang vor der Standardabweichung für den ganzen Layer, außer wo das Feld leer ist.</translation>
    </message>
    <message>
      <source>In squared units. Where the field is empty, it is 0.</source>
      <translation>In Einheiten zum Quadrat. Wo das Feld leer ist, gilt 0.</translation>
    </message>
    <message>
      <source>field with the standard deviation of {axis}</source>
      <translation>Feld mit der Standardabweichung von {axis}</translation>
    </message>
    <message>
      <source>field with the covariance of {a} and {b}</source>
      <translation>Feld mit der Kovarianz von {a} und {b}</translation>
    </message>
    <message>
      <source>standard deviation</source>
      <translation>Standardabweichung</translation>
    </message>
    <message>
      <source>standard deviation of heights</source>
      <translation>Standardabweichung der Höhen</translation>
    </message>
    <message>
      <source>If you leave this empty, heights are as precise as x and y.</source>
      <translation>Ohne Angabe sind die Höhen so genau wie x und y.</translation>
    </message>
    <message>
      <source>covariance matrix file</source>
      <translation>Datei mit der Kovarianzmatrix</translation>
    </message>
    <message>
      <source>The full matrix of a network adjustment, singular or not, with labels such as P7:x or in the order of the features. It overrides the fields and numbers.</source>
      <translation>Die volle Matrix einer Netzausgleichung, auch singulär, mit Bezeichnungen wie P7:x oder in der Reihenfolge der Objekte. Sie hat Vorrang vor Feldern und Zahlenwerten.</translation>
    </message>
    <message>
      <source>Points used</source>
      <translation>Verwendete Punkte</translation>
    </message>
    <message>
      <source>Outliers</source>
      <translation>Ausreißer</translation>
    </message>
    <message>
      <source>Redundancy</source>
      <translation>Redundanz</translation>
    </message>
    <message>
      <source>RMSE</source>
      <translation>RMSE</translation>
    </message>
    <message>
      <source>RMSE of the check points</source>
      <translation>RMSE der Kontrollpunkte</translation>
    </message>
    <message>
      <source>Standard deviation of unit weight σ₀</source>
      <translation>Standardabweichung der Gewichtseinheit σ₀</translation>
    </message>
    <message>
      <source>Largest residual</source>
      <translation>Größte Restklaffung</translation>
    </message>
    <message>
      <source>Accuracy (95%) at the worst corner of the source points</source>
      <translation>Genauigkeit (95 %) an der ungünstigsten Ecke der Startpunkte</translation>
    </message>
    <message>
      <source>Largest shift that one unnoticed blunder could cause</source>
      <translation>Größte Verschiebung durch einen unbemerkten groben Fehler</translation>
    </message>
    <message>
      <source>Scale</source>
      <translation>Maßstab</translation>
    </message>
    <message>
      <source>Verdict: 0 the points agree, 1 read the remarks, 2 do not use, 3 unproven</source>
      <translation>Beurteilung: 0 die Punkte passen zusammen, 1 Hinweise lesen, 2 nicht verwenden, 3 nicht kontrolliert</translation>
    </message>
    <message>
      <source>Residuals</source>
      <translation>Restklaffungen</translation>
    </message>
    <message>
      <source>A point at each target, with its residual and its test.</source>
      <translation>Ein Punkt je Zielpunkt, mit Restklaffung und Testwert.</translation>
    </message>
    <message>
      <source>Residual arrows</source>
      <translation>Restklaffungspfeile</translation>
    </message>
    <message>
      <source>An exaggerated line from each transformed source point towards its target.</source>
      <translation>Eine überhöhte Linie von jedem transformierten Startpunkt in Richtung seines Zielpunkts.</translation>
    </message>
    <message>
      <source>Report</source>
      <translation>Bericht</translation>
    </message>
    <message>
      <source>HTML files</source>
      <translation>HTML-Dateien</translation>
    </message>
    <message>
      <source>The verdict, a plot, the parameters and the tests, ready to print.</source>
      <translation>Beurteilung, Grafik, Parameter und Tests, druckfertig.</translation>
    </message>
    <message>
      <source>PROJ string</source>
      <translation>PROJ-Zeichenkette</translation>
    </message>
    <message>
      <source>Import coordinate list</source>
      <translation>Koordinatenliste importieren</translation>
    </message>
    <message>
      <source>import,CSV,text,PNEZD,koo,georeferencer,GCP,link file</source>
      <translation>importieren,CSV,Text,PNEZD,koo,Georeferenzierung,GCP,Passpunktdatei,Link-Datei</translation>
    </message>
    <message>
      <source>Reads points from a spreadsheet or a text file, whatever its separators, decimal marks and encoding. A file of pairs, such as the georeferencer's .points, gives two layers.</source>
      <translation>Liest Punkte aus einer Arbeitsmappe oder einer Textdatei, unabhängig von Trennzeichen, Dezimaltrennzeichen und Kodierung. Eine Datei mit Punktpaaren, etwa die .points der Georeferenzierung, ergibt zwei Layer.</translation>
    </message>
    <message>
      <source>The log says which column became what. Surveyors often write north first, and call it X. Give the CRS, since its area of use usually shows the order.</source>
      <translation>Das Protokoll nennt, welche Spalte wozu wurde. In der Vermessung steht oft Nord zuerst und heißt X. Geben Sie das KBS an, denn sein Gültigkeitsgebiet zeigt meist die Reihenfolge.</translation>
    </message>
    <message>
      <source>Example: for a PNEZD file (point, northing, easting, height), set the axis order to north first.</source>
      <translation>Beispiel: Stellen Sie für eine PNEZD-Datei (Punkt, Nordwert, Ostwert, Höhe) die Achsenreihenfolge auf „Nord zuerst“.</translation>
    </message>
    <message>
      <source>Coordinate lists</source>
      <translation>Koordinatenlisten</translation>
    </message>
    <message>
      <source>Images with control points</source>
      <translation>Bilder mit Passpunkten</translation>
    </message>
    <message>
      <source>Point (1234.5)</source>
      <translation>Punkt (1234.5)</translation>
    </message>
    <message>
      <source>Comma (1234,5)</source>
      <translation>Komma (1234,5)</translation>
    </message>
    <message>
      <source>Text file or workbook</source>
      <translation>Textdatei oder Arbeitsmappe</translation>
    </message>
    <message>
      <source>One point or one pair on each line; or a scan's control points in a GeoTIFF, a MapInfo .tab or an OziExplorer .map file.</source>
      <translation>Ein Punkt oder ein Paar je Zeile; oder die Passpunkte eines Scans in einem GeoTIFF, einer .tab-Datei von MapInfo oder einer .map-Datei von OziExplorer.</translation>
    </message>
    <message>
      <source>CRS</source>
      <translation>KBS</translation>
    </message>
    <message>
      <source>The points' CRS; in a file of pairs, the target's.</source>
      <translation>Das KBS der Punkte; bei einer Datei mit Punktpaaren das der Zielpunkte.</translation>
    </message>
    <message>
      <source>Columns</source>
      <translation>Spalten</translation>
    </message>
    <message>
      <source>What the columns hold, such as id,y,x,z, with x for east. Any other name keeps a column as an attribute, and - drops it. Left out, they are detected.</source>
      <translation>Der Inhalt der Spalten, etwa id,y,x,z, mit x als Rechtswert. Jeder andere Name übernimmt eine Spalte als Attribut, - lässt sie weg. Ohne Angabe werden die Spalten automatisch erkannt.</translation>
    </message>
    <message>
      <source>In a file of pairs, the source's CRS.</source>
      <translation>Bei einer Datei mit Punktpaaren das KBS der Startpunkte.</translation>
    </message>
    <message>
      <source>Decimal mark</source>
      <translation>Dezimaltrennzeichen</translation>
    </message>
    <message>
      <source>Settles whether 1,234 is about one or about a thousand.</source>
      <translation>Legt fest, ob 1,234 etwa eins oder etwa tausend ist.</translation>
    </message>
    <message>
      <source>Encoding</source>
      <translation>Kodierung</translation>
    </message>
    <message>
      <source>Such as cp1250. Left out, it is Unicode or else Windows-1252.</source>
      <translation>Etwa cp1250. Ohne Angabe gilt Unicode, andernfalls Windows-1252.</translation>
    </message>
    <message>
      <source>Sheet</source>
      <translation>Tabellenblatt</translation>
    </message>
    <message>
      <source>A workbook's sheet, by name. Left out, the first that holds numbers.</source>
      <translation>Der Name eines Blatts der Arbeitsmappe. Ohne Angabe das erste, das Zahlen enthält.</translation>
    </message>
    <message>
      <source>Points</source>
      <translation>Punkte</translation>
    </message>
    <message>
      <source>In a file of pairs, the source points.</source>
      <translation>Bei einer Datei mit Punktpaaren die Startpunkte.</translation>
    </message>
    <message>
      <source>Target points of a file of pairs</source>
      <translation>Zielpunkte einer Datei mit Punktpaaren</translation>
    </message>
    <message>
      <source>If this output is set, four columns without a header are read as pairs.</source>
      <translation>Ist diese Ausgabe gesetzt, werden vier Spalten ohne Kopfzeile als Paare gelesen.</translation>
    </message>
    <message>
      <source>Match points without IDs</source>
      <translation>Punkte ohne IDs zuordnen</translation>
    </message>
    <message>
      <source>match,automatic,find pairs,no IDs,registration,CAD drawing,scanner targets</source>
      <translation>zuordnen,automatisch,Paare finden,ohne IDs,Registrierung,CAD-Zeichnung,Scanner-Zielmarken</translation>
    </message>
    <message>
      <source>Finds which points or vertices of two layers are the same, at any shift, rotation and scale, and fits the transformation to them. Each layer may have points that the other lacks.</source>
      <translation>Findet, welche Punkte oder Stützpunkte zweier Layer dieselben sind, bei beliebiger Verschiebung, Drehung und beliebigem Maßstab, und berechnet daraus die Transformation. Jeder Layer darf Punkte haben, die dem anderen fehlen.</translation>
    </message>
    <message>
      <source>Outlines that were drawn independently, such as a surveyor's walls and a map's roofs, are matched by their shapes. They need not share any vertex.</source>
      <translation>Unabhängig gezeichnete Umrisse, etwa vermessene Wände und die Dächer einer Karte, werden nach ihren Formen zugeordnet. Sie müssen keinen Stützpunkt gemeinsam haben.</translation>
    </message>
    <message>
      <source>It refuses a match that chance could explain, or that is ambiguous, as on a regular grid. A rough transformation from two pairs then says which is meant.</source>
      <translation>Eine Zuordnung, die Zufall sein könnte oder mehrdeutig ist wie in einem regelmäßigen Raster, wird abgelehnt. Eine Näherungstransformation aus zwei Paaren sagt dann, welche gemeint ist.</translation>
    </message>
    <message>
      <source>Example: the source is a drawing of five buildings in millimetres, and the target the town's buildings. Choose the two layers and run.</source>
      <translation>Beispiel: Der Start ist eine Zeichnung von fünf Gebäuden in Millimetern, das Ziel sind die Gebäude der Stadt. Wählen Sie die beiden Layer und starten Sie.</translation>
    </message>
    <message>
      <source>Rough transformation</source>
      <translation>Näherungstransformation</translation>
    </message>
    <message>
      <source>Source layer</source>
      <translation>Startlayer</translation>
    </message>
    <message>
      <source>Points, lines or polygons in the system that you come from, or a coordinate list. Every vertex counts, and a repeated one once.</source>
      <translation>Punkte, Linien oder Polygone im Ausgangssystem oder eine Koordinatenliste. Jeder Stützpunkt zählt, ein wiederholter nur einmal.</translation>
    </message>
    <message>
      <source>Target layer</source>
      <translation>Ziellayer</translation>
    </message>
    <message>
      <source>A layer in the target system that has some of the same points or buildings.</source>
      <translation>Ein Layer im Zielsystem, der einige derselben Punkte oder Gebäude enthält.</translation>
    </message>
    <message>
      <source>The similarity finds any scale. Take the rigid model where the scale is known.</source>
      <translation>Die Ähnlichkeitstransformation findet jeden Maßstab. Wählen Sie das starre Modell, wenn der Maßstab bekannt ist.</translation>
    </message>
    <message>
      <source>How far apart the points of a pair may be, in target units; 0 estimates it.</source>
      <translation>Wie weit die Punkte eines Paares auseinanderliegen dürfen, in Zieleinheiten; bei 0 wird es geschätzt.</translation>
    </message>
    <message>
      <source>A transformation file that is roughly right, such as a fit from two pairs. The search starts there, and takes the nearest of several equal matches.</source>
      <translation>Eine ungefähr richtige Transformationsdatei, etwa aus zwei Paaren berechnet. Die Suche beginnt dort und nimmt von mehreren gleichwertigen Zuordnungen die nächste.</translation>
    </message>
    <message>
      <source>Method</source>
      <translation>Methode</translation>
    </message>
    <message>
      <source>Vertices</source>
      <translation>Stützpunkte</translation>
    </message>
    <message>
      <source>Shapes</source>
      <translation>Formen</translation>
    </message>
    <message>
      <source>Vertices suit points and copies of the same lines. Shapes suit polygons and closed lines that were drawn independently. Automatic chooses by the geometries, and tries the other method before it refuses.</source>
      <translation>Stützpunkte eignen sich für Punkte und für Kopien derselben Linien. Formen eignen sich für unabhängig gezeichnete Polygone und geschlossene Linien. Automatisch wählt nach den Geometrien und versucht die andere Methode, bevor es ablehnt.</translation>
    </message>
    <message>
      <source>Automatic is 3D if both layers have heights, and the heights match too.</source>
      <translation>„Automatisch“ ist 3D, wenn beide Layer Höhen haben und auch die Höhen zusammenpassen.</translation>
    </message>
    <message>
      <source>In their own coordinates, with their features' attributes and an ID that both sides share, for fit, estimate and compare.</source>
      <translation>In ihren eigenen Koordinaten, mit den Attributen ihrer Objekte und einer beiden Seiten gemeinsamen ID, für fit, estimate und compare.</translation>
    </message>
    <message>
      <source>Matched source points</source>
      <translation>Zugeordnete Startpunkte</translation>
    </message>
    <message>
      <source>Matched target points</source>
      <translation>Zugeordnete Zielpunkte</translation>
    </message>
    <message>
      <source>Find a transformation</source>
      <translation>Transformation bestimmen</translation>
    </message>
    <message>
      <source>Use a transformation</source>
      <translation>Transformation verwenden</translation>
    </message>
    <message>
      <source>Survey geometry</source>
      <translation>Vermessungstechnische Berechnungen</translation>
    </message>
    <message>
      <source>helmert,georeference,site calibration,datum,seven parameters,Bursa-Wolf,Procrustes,control points,similarity,affine,least squares</source>
      <translation>helmert,georeferenzieren,örtliche Kalibrierung,Datum,sieben Parameter,Bursa-Wolf,Prokrustes,Passpunkte,Ähnlichkeitstransformation,affin,kleinste Quadrate</translation>
    </message>
    <message>
      <source>helmert,georeference,site calibration,datum,seven parameters,transform</source>
      <translation>helmert,georeferenzieren,örtliche Kalibrierung,Datum,sieben Parameter,transformieren</translation>
    </message>
    <message>
      <source>survey,total station,tacheometer,geometry</source>
      <translation>Vermessung,Totalstation,Tachymeter,Geometrie</translation>
    </message>
    <message>
      <source>{parameter} ({name}) is missing, cannot be opened or is not one of the allowed values. Check this parameter.</source>
      <translation>{parameter} ({name}) fehlt, lässt sich nicht öffnen oder ist keiner der zulässigen Werte. Prüfen Sie diesen Parameter.</translation>
    </message>
    <message>
      <source>a temporary layer</source>
      <translation>ein temporärer Layer</translation>
    </message>
    <message>
      <source>with a selection or unsaved edits</source>
      <translation>mit einer Auswahl oder ungespeicherten Änderungen</translation>
    </message>
    <message>
      <source>Correlation length</source>
      <translation>Korrelationslänge</translation>
    </message>
    <message>
      <source>For the correlated mean: the distance, in target units, at which points correlate by ½.</source>
      <translation>Für das korrelierte Mittel: der Abstand in Zieleinheiten, bei dem Punkte mit ½ korreliert sind.</translation>
    </message>
    <message>
      <source>Axis order</source>
      <translation>Achsenreihenfolge</translation>
    </message>
    <message>
      <source>East first</source>
      <translation>Ost zuerst</translation>
    </message>
    <message>
      <source>North first</source>
      <translation>Nord zuerst</translation>
    </message>
    <message>
      <source>For a coordinate list: which of its two coordinates stands further left, whatever the columns are called. A PNEZD file has north first, and so has a list X, Y whose X is north. Automatic goes by the header and by the CRS's area of use, and otherwise takes east first.</source>
      <translation>Für eine Koordinatenliste: welche ihrer beiden Koordinaten weiter links steht, gleich wie die Spalten heißen. In einer PNEZD-Datei steht Nord zuerst, ebenso in einer Liste X, Y, deren X nach Norden zeigt. „Automatisch“ richtet sich nach der Kopfzeile und dem Gültigkeitsgebiet des KBS und nimmt sonst Ost zuerst.</translation>
    </message>
    <message>
      <source>Transformation files</source>
      <translation>Transformationsdateien</translation>
    </message>
    <message>
      <source>A transformation file (.json), as written by fit, estimate, define or combine.</source>
      <translation>Eine Transformationsdatei (.json), wie fit, estimate, define oder combine sie schreiben.</translation>
    </message>
    <message>
      <source>Transformation file</source>
      <translation>Transformationsdatei</translation>
    </message>
    <message>
      <source>The file that “Apply transformation” and “Export transformation” read.</source>
      <translation>Die Datei, die „Transformation anwenden“ und „Transformation exportieren“ lesen.</translation>
    </message>
    <message>
      <source>Degrees</source>
      <translation>Grad</translation>
    </message>
    <message>
      <source>Gon</source>
      <translation>Gon</translation>
    </message>
    <message>
      <source>Radians</source>
      <translation>Radiant</translation>
    </message>
    <message>
      <source>Angle unit</source>
      <translation>Winkeleinheit</translation>
    </message>
    <message>
      <source>The unit of all angles, given or shown.</source>
      <translation>Die Einheit aller ein- und ausgegebenen Winkel.</translation>
    </message>
    <message>
      <source>{parameter} cannot be “{value}”.</source>
      <translation>{parameter} darf nicht „{value}“ sein.</translation>
    </message>
    <message>
      <source>Give a number, with a point as the decimal mark.</source>
      <translation>Geben Sie eine Zahl mit Punkt als Dezimaltrennzeichen an.</translation>
    </message>
    <message>
      <source>Give a number that is not negative.</source>
      <translation>Geben Sie eine nicht negative Zahl an.</translation>
    </message>
    <message>
      <source>Give true or false.</source>
      <translation>Geben Sie true oder false an.</translation>
    </message>
    <message>
      <source>Give a number from 0 to {last}.</source>
      <translation>Geben Sie eine Zahl von 0 bis {last} an.</translation>
    </message>
    <message>
      <source>Give a known CRS, such as EPSG:25832.</source>
      <translation>Geben Sie ein bekanntes KBS an, etwa EPSG:25832.</translation>
    </message>
    <message>
      <source>The worst of {count} fits is {layers}</source>
      <translation>Die schlechteste von {count} Ausgleichungen ist {layers}</translation>
    </message>
    <message>
      <source>Open report</source>
      <translation>Bericht öffnen</translation>
    </message>
    <message>
      <source>Fit shape to points</source>
      <translation>Form in Punkte einpassen</translation>
    </message>
    <message>
      <source>line,plane,circle,sphere,cylinder,pipe,tank,dome,slope,best fit</source>
      <translation>Gerade,Ebene,Kreis,Kugel,Zylinder,Rohr,Tank,Kuppel,Neigung,ausgleichende Form,Best-Fit</translation>
    </message>
    <message>
      <source>Fits a line, plane, circle, sphere or cylinder in space by the points' orthogonal distances. It needs no start values, and passes exactly through 2, 3, 3, 4 or 5 points. Five points can fit several cylinders.</source>
      <translation>Bestimmt eine ausgleichende Gerade, Ebene, einen Kreis, eine Kugel oder einen Zylinder im Raum über die orthogonalen Abstände der Punkte. Näherungswerte sind nicht nötig; die Form verläuft exakt durch 2, 3, 3, 4 bzw. 5 Punkte. Zu fünf Punkten können mehrere Zylinder passen.</translation>
    </message>
    <message>
      <source>Example: fit a plane to points on a ramp for its slope and downhill bearing, and give further points as probes to see how far above it they lie.</source>
      <translation>Beispiel: Passen Sie eine Ebene in Punkte auf einer Rampe ein, um Neigung und Richtungswinkel der Falllinie zu erhalten, und geben Sie weitere Punkte als Prüfpunkte an, um zu sehen, wie weit sie darüber liegen.</translation>
    </message>
    <message>
      <source>A field that says base, side or top; empty is side. Three points on the base, three on the side and one on the top determine a cylinder.</source>
      <translation>Ein Feld mit base (Grundfläche), side (Mantel) oder top (Deckfläche); leer gilt als side. Drei Punkte auf der Grundfläche, drei auf dem Mantel und einer auf der Deckfläche bestimmen einen Zylinder.</translation>
    </message>
    <message>
      <source>Points on the shape.</source>
      <translation>Punkte auf der Form.</translation>
    </message>
    <message>
      <source>Shape</source>
      <translation>Form</translation>
    </message>
    <message>
      <source>The shape to fit. It may have any orientation in space.</source>
      <translation>Die einzupassende Form. Sie darf beliebig im Raum liegen.</translation>
    </message>
    <message>
      <source>Probe points</source>
      <translation>Prüfpunkte</translation>
    </message>
    <message>
      <source>Points to measure against the shape. They are not used in the fit.</source>
      <translation>Punkte, deren Abstand zur Form bestimmt wird. Sie gehen nicht in die Ausgleichung ein.</translation>
    </message>
    <message>
      <source>Part of a cylinder</source>
      <translation>Teil eines Zylinders</translation>
    </message>
    <message>
      <source>Its outline, with its numbers.</source>
      <translation>Ihr Umriss mit ihren Kennwerten.</translation>
    </message>
    <message>
      <source>Each point and probe with its distance and foot point. A distance is positive above a plane and outside a sphere or cylinder.</source>
      <translation>Jeder Punkt und Prüfpunkt mit Abstand und Lotfußpunkt. Ein Abstand ist oberhalb einer Ebene und außerhalb einer Kugel oder eines Zylinders positiv.</translation>
    </message>
    <message>
      <source>Intersect with a plane</source>
      <translation>Mit einer Ebene schneiden</translation>
    </message>
    <message>
      <source>intersection,line,plane,piercing point,edge</source>
      <translation>Schnitt,Gerade,Ebene,Durchstoßpunkt,Kante</translation>
    </message>
    <message>
      <source>Finds the point where a line meets a plane, or the line where two planes meet. Each is given by points, and fitted to them if there are more than it needs.</source>
      <translation>Bestimmt den Durchstoßpunkt einer Geraden durch eine Ebene oder die Schnittgerade zweier Ebenen. Jede wird durch Punkte gegeben und ausgeglichen, wenn es mehr als nötig sind.</translation>
    </message>
    <message>
      <source>Example: from points on two faces of a roof, find its ridge.</source>
      <translation>Beispiel: Bestimmen Sie aus Punkten auf zwei Dachflächen den First.</translation>
    </message>
    <message>
      <source>First points</source>
      <translation>Erste Punkte</translation>
    </message>
    <message>
      <source>At least two on a line, or three on a plane.</source>
      <translation>Mindestens zwei auf einer Geraden oder drei in einer Ebene.</translation>
    </message>
    <message>
      <source>First shape</source>
      <translation>Erste Form</translation>
    </message>
    <message>
      <source>What the first points lie on.</source>
      <translation>Worauf die ersten Punkte liegen.</translation>
    </message>
    <message>
      <source>Points of a plane</source>
      <translation>Punkte einer Ebene</translation>
    </message>
    <message>
      <source>At least three on a plane.</source>
      <translation>Mindestens drei in einer Ebene.</translation>
    </message>
    <message>
      <source>Intersection</source>
      <translation>Schnitt</translation>
    </message>
    <message>
      <source>A point or a line, with the angle at which the two meet.</source>
      <translation>Ein Punkt oder eine Gerade, mit dem Schnittwinkel.</translation>
    </message>
    <message>
      <source>Points from total-station readings</source>
      <translation>Punkte aus Tachymetermessungen</translation>
    </message>
    <message>
      <source>polar,direction,zenith angle,slope distance,free station,resection</source>
      <translation>polar,Polaraufnahme,Richtung,Zenitwinkel,Schrägstrecke,freie Stationierung,Rückwärtsschnitt</translation>
    </message>
    <message>
      <source>Turns directions, zenith angles and slope distances into points. The system is Cartesian: the Earth's curvature, refraction and a map grid's scale are not applied.</source>
      <translation>Berechnet Punkte aus Richtungen, Zenitwinkeln und Schrägstrecken. Das System ist kartesisch: Erdkrümmung, Refraktion und Abbildungsmaßstab werden nicht berücksichtigt.</translation>
    </message>
    <message>
      <source>With the instrument's standard deviations, each point gets its covariance in the fields sx, sy, sz, cxy, cxz and cyz.</source>
      <translation>Mit den Standardabweichungen des Instruments erhält jeder Punkt seine Kovarianz in den Feldern sx, sy, sz, cxy, cxz und cyz.</translation>
    </message>
    <message>
      <source>Example: for a free station, leave the station at 0, then fit these points to the known ones with “Estimate with point covariances” and the rigid model.</source>
      <translation>Beispiel: Lassen Sie für eine freie Stationierung den Standpunkt auf 0 und passen Sie diese Punkte dann über „Mit Punktkovarianzen ausgleichen“ mit dem starren Modell auf die bekannten ein.</translation>
    </message>
    <message>
      <source>If this is left empty, the field is found by its name.</source>
      <translation>Ohne Angabe wird das Feld am Namen erkannt.</translation>
    </message>
    <message>
      <source>Standard deviation of an angle</source>
      <translation>Standardabweichung eines Winkels</translation>
    </message>
    <message>
      <source>Standard deviation of a distance</source>
      <translation>Standardabweichung einer Strecke</translation>
    </message>
    <message>
      <source>Readings</source>
      <translation>Messwerte</translation>
    </message>
    <message>
      <source>A table with a row for each sight.</source>
      <translation>Eine Tabelle mit einer Zeile je Zielung.</translation>
    </message>
    <message>
      <source>Direction field</source>
      <translation>Feld mit der Richtung</translation>
    </message>
    <message>
      <source>Zenith angle field</source>
      <translation>Feld mit dem Zenitwinkel</translation>
    </message>
    <message>
      <source>Slope distance field</source>
      <translation>Feld mit der Schrägstrecke</translation>
    </message>
    <message>
      <source>The CRS of the station's coordinates, if any.</source>
      <translation>Das KBS der Standpunktkoordinaten, falls vorhanden.</translation>
    </message>
    <message>
      <source>In the angle unit.</source>
      <translation>In der Winkeleinheit.</translation>
    </message>
    <message>
      <source>In the distances' unit.</source>
      <translation>In der Einheit der Strecken.</translation>
    </message>
    <message>
      <source>The part that grows with the distance, as in 2 mm + 2 ppm.</source>
      <translation>Der streckenabhängige Anteil, wie in 2 mm + 2 ppm.</translation>
    </message>
    <message>
      <source>A sight without a distance ends on the plane through these points.</source>
      <translation>Eine Zielung ohne Strecke endet auf der Ebene durch diese Punkte.</translation>
    </message>
    <message>
      <source>A point for each reading.</source>
      <translation>Ein Punkt je Messung.</translation>
    </message>
    <message>
      <source>Stake-out values</source>
      <translation>Absteckwerte</translation>
    </message>
    <message>
      <source>stake out,set out,polar,direction,zenith angle,slope distance</source>
      <translation>Absteckung,abstecken,polar,Richtung,Zenitwinkel,Schrägstrecke</translation>
    </message>
    <message>
      <source>Adds to each point the direction, zenith angle and slope distance at which an instrument sees it. It is the exact inverse of “Points from total-station readings”.</source>
      <translation>Ergänzt zu jedem Punkt Richtung, Zenitwinkel und Schrägstrecke, unter denen ein Instrument ihn anzielt. Das ist die exakte Umkehrung von „Punkte aus Tachymetermessungen“.</translation>
    </message>
    <message>
      <source>Example: choose the corners of a planned building, give the station and its orientation, and take the table to the field.</source>
      <translation>Beispiel: Wählen Sie die Ecken eines geplanten Gebäudes, geben Sie den Standpunkt und seine Orientierung an und nehmen Sie die Tabelle mit in den Außendienst.</translation>
    </message>
    <message>
      <source>The points to stake out.</source>
      <translation>Die abzusteckenden Punkte.</translation>
    </message>
    <message>
      <source>The points, with the fields direction, zenith and distance.</source>
      <translation>Die Punkte mit den Feldern direction, zenith und distance.</translation>
    </message>
    <message>
      <source>The mark that the instrument stands over.</source>
      <translation>Der Bodenpunkt, über dem das Instrument steht.</translation>
    </message>
    <message>
      <source>Station x (east)</source>
      <translation>Standpunkt x (Rechtswert)</translation>
    </message>
    <message>
      <source>Station y (north)</source>
      <translation>Standpunkt y (Hochwert)</translation>
    </message>
    <message>
      <source>Station z (height)</source>
      <translation>Standpunkt z (Höhe)</translation>
    </message>
    <message>
      <source>Orientation</source>
      <translation>Orientierung</translation>
    </message>
    <message>
      <source>The bearing of the direction 0, clockwise from north.</source>
      <translation>Der Richtungswinkel der Nullrichtung, von Norden im Uhrzeigersinn.</translation>
    </message>
    <message>
      <source>Instrument height</source>
      <translation>Instrumentenhöhe</translation>
    </message>
    <message>
      <source>The height of the instrument above the station's mark.</source>
      <translation>Die Höhe des Instruments über dem Bodenpunkt.</translation>
    </message>
    <message>
      <source>Prism height</source>
      <translation>Reflektorhöhe</translation>
    </message>
    <message>
      <source>The target height, which is the height of the prism above its point.</source>
      <translation>Die Zielhöhe, also die Höhe des Prismas über seinem Punkt.</translation>
    </message>
    <message>
      <source>Field with the prism height</source>
      <translation>Feld mit der Reflektorhöhe</translation>
    </message>
    <message>
      <source>A prism height for each point. Where it is empty, the general one is used.</source>
      <translation>Eine Prismenhöhe für jeden Punkt. Wo sie leer ist, gilt die allgemeine.</translation>
    </message>
    <message>
      <source>Point from distances (trilateration)</source>
      <translation>Punkt aus Strecken (Trilateration)</translation>
    </message>
    <message>
      <source>trilateration,arc intersection,spheres,distances</source>
      <translation>Trilateration,Bogenschnitt,Bogenschlag,Kugeln,Strecken</translation>
    </message>
    <message>
      <source>Finds a new point from its slope distances to known points. Three distances give two solutions, the lower first; more give the least-squares one. Known points without heights are solved in the plane, where two distances give two solutions.</source>
      <translation>Bestimmt einen Neupunkt aus seinen Schrägstrecken zu bekannten Punkten. Drei Strecken ergeben zwei Lösungen, die tiefere zuerst; mehr ergeben die Lösung nach kleinsten Quadraten. Bei bekannten Punkten ohne Höhen wird in der Ebene gerechnet, wo zwei Strecken zwei Lösungen ergeben.</translation>
    </message>
    <message>
      <source>Example: three pillars have a field with the taped distance to a bolt. Of the two solutions, keep the one on the correct side of the pillars.</source>
      <translation>Beispiel: Drei Pfeiler haben ein Feld mit der Messbandstrecke zu einem Bolzen. Behalten Sie von den beiden Lösungen die auf der richtigen Seite der Pfeiler.</translation>
    </message>
    <message>
      <source>Known points</source>
      <translation>Bekannte Punkte</translation>
    </message>
    <message>
      <source>Each with its distance to the new point.</source>
      <translation>Jeder mit seiner Strecke zum Neupunkt.</translation>
    </message>
    <message>
      <source>New point</source>
      <translation>Neupunkt</translation>
    </message>
    <message>
      <source>A point for each solution.</source>
      <translation>Ein Punkt je Lösung.</translation>
    </message>
    <message>
      <source>The known points, each with its measured minus its computed distance.</source>
      <translation>Die bekannten Punkte, jeweils mit gemessener minus berechneter Strecke.</translation>
    </message>
    <message>
      <source>One layer is bent or stretched unevenly, which this model cannot follow. {remedy}. A pair that is left out of the fit is then typically missed by {better_loo_rmse} instead of {loo_rmse}. “Compare models” tries the other methods too.</source>
      <translation>Ein Layer ist verbogen oder ungleichmäßig gedehnt, und dem kann dieses Modell nicht folgen. {remedy}. Ein Paar, das in der Ausgleichung weggelassen wird, wird dann typischerweise um {better_loo_rmse} statt um {loo_rmse} verfehlt. „Modelle vergleichen“ probiert auch die übrigen Verfahren.</translation>
    </message>
    <message>
      <source>The pairs are too few to check each other, so a wrong one would not show. Add another pair, well away from the others.</source>
      <translation>Die Paare sind zu wenige, um einander zu kontrollieren; ein falsches würde also nicht auffallen. Fügen Sie ein weiteres Paar hinzu, weit entfernt von den anderen.</translation>
    </message>
    <message>
      <source>This model does not fit the points, but another does: {rival}. {remedy}. A pair that is left out of the fit is then typically missed by {better_loo_rmse} instead of {loo_rmse}.</source>
      <translation>Dieses Modell passt nicht zu den Punkten, wohl aber ein anderes: {rival}. {remedy}. Ein Paar, das in der Ausgleichung weggelassen wird, wird dann typischerweise um {better_loo_rmse} statt um {loo_rmse} verfehlt.</translation>
    </message>
    <message>
      <source>Another model fits clearly better: {rival}. {remedy}. A pair that is left out of the fit is then typically missed by {better_loo_rmse} instead of {loo_rmse}.</source>
      <translation>Ein anderes Modell passt deutlich besser: {rival}. {remedy}. Ein Paar, das in der Ausgleichung weggelassen wird, wird dann typischerweise um {better_loo_rmse} statt um {loo_rmse} verfehlt.</translation>
    </message>
    <message>
      <source>“{name}” holds values that are not finite numbers. Correct them.</source>
      <translation>„{name}“ enthält Werte, die keine endlichen Zahlen sind. Korrigieren Sie sie.</translation>
    </message>
    <message>
      <source>“{name}” has the size {shape} instead of {expected}. Correct it.</source>
      <translation>„{name}“ hat die Größe {shape} statt {expected}. Korrigieren Sie das.</translation>
    </message>
    <message>
      <source>“{name}” cannot be “{value}”. Choose one of: {choices}.</source>
      <translation>„{name}“ darf nicht „{value}“ sein. Wählen Sie einen dieser Werte: {choices}.</translation>
    </message>
    <message>
      <source>The matrix is not a rotation. Check its values.</source>
      <translation>Die Matrix ist keine Rotation. Prüfen Sie ihre Werte.</translation>
    </message>
    <message>
      <source>The false alarm rate ({control.false_alarm_rate}) is {value}. Give a probability between 0 and 1, such as 0.05.</source>
      <translation>Die Irrtumswahrscheinlichkeit ({control.false_alarm_rate}) ist {value}. Geben Sie eine Wahrscheinlichkeit zwischen 0 und 1 an, etwa 0.05.</translation>
    </message>
    <message>
      <source>The known scale ({control.fixed_scale}) is {value}. Give a positive factor.</source>
      <translation>Der bekannte Maßstab ({control.fixed_scale}) ist {value}. Geben Sie einen positiven Faktor an.</translation>
    </message>
    <message>
      <source>The height scale ({control.height_scale}) is {value}. Give a positive factor.</source>
      <translation>Der Höhenmaßstab ({control.height_scale}) ist {value}. Geben Sie einen positiven Faktor an.</translation>
    </message>
    <message>
      <source>{system}: these IDs are repeated with different coordinates: {ids}. Rename or remove one of each.</source>
      <translation>{system}: Diese IDs kommen mehrfach mit verschiedenen Koordinaten vor: {ids}. Benennen Sie jeweils einen Punkt um oder entfernen Sie ihn.</translation>
    </message>
    <message>
      <source>Height-only points ({control.height_only_points}) need a fit with heights, and this one is 2D. Give both layers heights, or empty the list.</source>
      <translation>Reine Höhenpasspunkte ({control.height_only_points}) erfordern eine Ausgleichung mit Höhen, diese ist aber 2D. Geben Sie beiden Layern Höhen oder leeren Sie die Liste.</translation>
    </message>
    <message>
      <source>These points are listed as height-only, but are plan-only or have no height: {points}. Take them off one list, or give them a height.</source>
      <translation>Diese Punkte sind als reine Höhenpasspunkte aufgeführt, sind aber reine Lagepasspunkte oder haben keine Höhe: {points}. Streichen Sie sie aus einer Liste oder geben Sie ihnen eine Höhe.</translation>
    </message>
    <message>
      <source>The weight is missing or not positive at: {points}. Give each a positive weight; to leave a point out, list it in {control.excluded_points}.</source>
      <translation>Das Gewicht fehlt oder ist nicht positiv bei: {points}. Geben Sie jedem Punkt ein positives Gewicht; um einen Punkt wegzulassen, führen Sie ihn in {control.excluded_points} auf.</translation>
    </message>
    <message>
      <source>{system}: a coordinate is missing or not finite at: {points}. Correct or remove these.</source>
      <translation>{system}: Eine Koordinate fehlt oder ist nicht endlich bei: {points}. Korrigieren oder entfernen Sie diese Punkte.</translation>
    </message>
    <message>
      <source>Too few control points: this model needs at least {needed} pairs and has {count} ({points}). Add points or choose a simpler model.</source>
      <translation>Zu wenige Passpunkte: Dieses Modell benötigt mindestens {needed} Paare und hat {count} ({points}). Ergänzen Sie Punkte oder wählen Sie ein einfacheres Modell.</translation>
    </message>
    <message>
      <source>The points control too few coordinates for the model's {needed} parameters. Add points with both plan and height, or choose a simpler model or dimension.</source>
      <translation>Die Punkte liefern zu wenige Koordinaten für die {needed} Parameter des Modells. Ergänzen Sie Punkte mit Lage und Höhe oder wählen Sie ein einfacheres Modell oder eine einfachere Dimension.</translation>
    </message>
    <message>
      <source>{system}: the control points coincide ({points}). Check the coordinates, and use points that lie apart.</source>
      <translation>{system}: Die Passpunkte fallen zusammen ({points}). Prüfen Sie die Koordinaten und verwenden Sie Punkte, die auseinanderliegen.</translation>
    </message>
    <message>
      <source>{system}: the control points are collinear ({points}): on one line, they leave the model undetermined across it. Add a point off the line.</source>
      <translation>{system}: Die Passpunkte sind kollinear ({points}): Sie liegen auf einer Geraden und lassen das Modell quer dazu unbestimmt. Ergänzen Sie einen Punkt abseits der Geraden.</translation>
    </message>
    <message>
      <source>{system}: the control points are coplanar ({points}): in one plane, they leave the model undetermined across it. Add a point off the plane.</source>
      <translation>{system}: Die Passpunkte sind komplanar ({points}): Sie liegen in einer Ebene und lassen das Modell quer dazu unbestimmt. Ergänzen Sie einen Punkt außerhalb der Ebene.</translation>
    </message>
    <message>
      <source>The points ({points}) leave a parameter of this model undetermined, for instance the scale across flat points. Spread them better or choose a simpler model.</source>
      <translation>Die Punkte ({points}) lassen einen Parameter dieses Modells unbestimmt, etwa den Maßstab senkrecht zu einem ebenen Punktfeld. Verteilen Sie sie besser oder wählen Sie ein einfacheres Modell.</translation>
    </message>
    <message>
      <source>{system}: all control points but one lie on a line ({points}). The projective model needs four points of which no three are collinear. Add a point off the line.</source>
      <translation>{system}: Alle Passpunkte bis auf einen liegen auf einer Geraden ({points}). Das projektive Modell braucht vier Punkte, von denen keine drei auf einer Geraden liegen. Fügen Sie einen Punkt abseits der Geraden hinzu.</translation>
    </message>
    <message>
      <source>The horizon of the projective fit passes between the control points, with these beyond it: {points}. No photo shows a plane like that. Look for swapped IDs and wrong coordinates.</source>
      <translation>Der Horizont der projektiven Anpassung verläuft zwischen den Passpunkten, und diese liegen jenseits davon: {points}. Kein Foto zeigt eine Ebene so. Suchen Sie nach vertauschten IDs und falschen Koordinaten.</translation>
    </message>
    <message>
      <source>This model transforms only x and y, and cannot fit heights. Give it points with two coordinates, or choose another model.</source>
      <translation>Dieses Modell transformiert nur x und y und kann keine Höhen anpassen. Geben Sie Punkte mit zwei Koordinaten an oder wählen Sie ein anderes Modell.</translation>
    </message>
    <message>
      <source>PROJ has no projective operation, so this transformation has no PROJ string. Export it as a triangulation, which PROJ can apply.</source>
      <translation>PROJ kennt keine projektive Operation, daher hat diese Transformation keinen PROJ-String. Exportieren Sie sie als Triangulation, die PROJ anwenden kann.</translation>
    </message>
    <message>
      <source>The axes of the two systems point in different directions, which a model without rotation cannot follow. Choose a model with a rotation, such as the similarity.</source>
      <translation>Die Achsen der beiden Systeme zeigen in verschiedene Richtungen, und ein Modell ohne Rotation kann dem nicht folgen. Wählen Sie ein Modell mit Rotation, etwa die Ähnlichkeitstransformation.</translation>
    </message>
    <message>
      <source>{system}: all control points have the same {axis}, so they determine no scale along that axis. Add a point that differs in it, or choose a model with one scale.</source>
      <translation>{system}: Alle Passpunkte haben dasselbe {axis} und bestimmen daher keinen Maßstab entlang dieser Achse. Fügen Sie einen Punkt hinzu, der darin abweicht, oder wählen Sie ein Modell mit einem Maßstab.</translation>
    </message>
    <message>
      <source>The best fit shrinks the points to nothing in some direction, so the two layers do not show the same figure. Check the IDs and the coordinates.</source>
      <translation>Die beste Einpassung staucht die Punkte in einer Richtung auf null; die beiden Layer zeigen also nicht dieselbe Figur. Prüfen Sie die IDs und die Koordinaten.</translation>
    </message>
    <message>
      <source>The two systems are not mirror images of each other. Switch off “Mirrored” ({control.mirror}).</source>
      <translation>Die beiden Systeme sind nicht spiegelbildlich zueinander. Schalten Sie „Gespiegelt“ ({control.mirror}) aus.</translation>
    </message>
    <message>
      <source>Only a mirrored matrix fits. Switch on “Mirrored” ({control.mirror}).</source>
      <translation>Nur eine gespiegelte Matrix passt. Schalten Sie „Gespiegelt“ ({control.mirror}) ein.</translation>
    </message>
    <message>
      <source>The two systems are mirror images of each other. {cause} Correct the layer, or switch on “Mirrored” ({control.mirror}).</source>
      <translation>Die beiden Systeme sind spiegelbildlich zueinander. {cause} Korrigieren Sie den Layer oder schalten Sie „Gespiegelt“ ({control.mirror}) ein.</translation>
    </message>
    <message>
      <source>The solver did not converge, so there is no result. Look for swapped IDs and gross errors, or try the default solver or a simpler model.</source>
      <translation>Das Lösungsverfahren ist nicht konvergiert, daher gibt es kein Ergebnis. Suchen Sie nach vertauschten IDs und groben Fehlern oder versuchen Sie das Standardverfahren oder ein einfacheres Modell.</translation>
    </message>
    <message>
      <source>The fit fails because these points are grossly wrong, while the others agree: {points}. Correct them, exclude them ({control.excluded_points}) or choose a robust method ({control.robust_method}).</source>
      <translation>Die Berechnung scheitert, weil diese Punkte grob falsch sind, während die übrigen zusammenpassen: {points}. Korrigieren Sie sie, schließen Sie sie aus ({control.excluded_points}) oder wählen Sie ein robustes Verfahren ({control.robust_method}).</translation>
    </message>
    <message>
      <source>No precision is given, so both systems would be exact. Give a standard deviation ({control.source_sigma} or {control.target_sigma}), fields or a covariance file, or use “Fit Helmert”.</source>
      <translation>Es ist keine Genauigkeit angegeben, daher wären beide Systeme fehlerfrei. Geben Sie eine Standardabweichung ({control.source_sigma} oder {control.target_sigma}), Felder oder eine Kovarianzdatei an oder verwenden Sie „Helmert-Transformation berechnen“.</translation>
    </message>
    <message>
      <source>These points are exact in both systems, at least in one direction: {points}. Give them a standard deviation for every coordinate in one system.</source>
      <translation>Diese Punkte sind in beiden Systemen fehlerfrei, zumindest in einer Richtung: {points}. Geben Sie ihnen in einem System für jede Koordinate eine Standardabweichung.</translation>
    </message>
    <message>
      <source>{system}: the variance is {value}. Give 0 or a positive number.</source>
      <translation>{system}: Die Varianz ist {value}. Geben Sie 0 oder eine positive Zahl an.</translation>
    </message>
    <message>
      <source>A full covariance matrix for {count} points is above the limit of {limit}. Give the precisions in fields, or use a matrix of the control points alone.</source>
      <translation>Eine volle Kovarianzmatrix für {count} Punkte überschreitet die Grenze von {limit}. Geben Sie die Genauigkeiten in Feldern an oder verwenden Sie eine Matrix nur der Passpunkte.</translation>
    </message>
    <message>
      <source>{system}: the covariance matrix is {shape}, but {count} points need the size {expected}. Give one row for each coordinate of each feature, or label the rows.</source>
      <translation>{system}: Die Kovarianzmatrix hat die Größe {shape}, aber {count} Punkte erfordern die Größe {expected}. Geben Sie für jede Koordinate jedes Objekts eine Zeile an oder bezeichnen Sie die Zeilen.</translation>
    </message>
    <message>
      <source>{system}: the covariances are not positive semi-definite at: {points}. They imply a correlation beyond ±1; check their values and units.</source>
      <translation>{system}: Die Kovarianzen sind nicht positiv semidefinit bei: {points}. Sie ergeben eine Korrelation jenseits von ±1; prüfen Sie Werte und Einheiten.</translation>
    </message>
    <message>
      <source>{system}: the covariance matrix is not positive semi-definite: its cell {cell} is {value}, a negative variance or a correlation beyond ±1. Correct it.</source>
      <translation>{system}: Die Kovarianzmatrix ist nicht positiv semidefinit: Ihr Element {cell} ist {value}, eine negative Varianz oder eine Korrelation jenseits von ±1. Korrigieren Sie es.</translation>
    </message>
    <message>
      <source>{system}: the covariance matrix is not symmetric: its cell {cell} is {value}, unlike the mirrored cell. Correct one of them.</source>
      <translation>{system}: Die Kovarianzmatrix ist nicht symmetrisch: Ihr Element {cell} ist {value} und weicht vom gespiegelten Element ab. Korrigieren Sie eines von beiden.</translation>
    </message>
    <message>
      <source>The affine fit mirrors the points. {cause} If that is intended, switch on “Mirrored” ({control.mirror}).</source>
      <translation>Die Affintransformation spiegelt die Punkte. {cause} Falls das gewollt ist, schalten Sie „Gespiegelt“ ({control.mirror}) ein.</translation>
    </message>
    <message>
      <source>The projective fit mirrors the points. That is right if the source is in pixels whose rows count downwards: then switch on “Mirrored” ({control.mirror}). Otherwise x and y are probably swapped in one layer.</source>
      <translation>Die projektive Anpassung spiegelt die Punkte. Das ist richtig, wenn die Quelle in Pixeln vorliegt, deren Zeilen nach unten zählen: Schalten Sie dann „Gespiegelt“ ({control.mirror}) ein. Andernfalls sind wohl x und y in einem Layer vertauscht.</translation>
    </message>
    <message>
      <source>All control points but one lie close to a line ({points}), so the perspective is poorly determined. Add a point well off that line.</source>
      <translation>Alle Passpunkte bis auf einen liegen nahe an einer Geraden ({points}), daher ist die Perspektive schlecht bestimmt. Fügen Sie einen Punkt weit abseits dieser Geraden hinzu.</translation>
    </message>
    <message>
      <source>These check points lie beyond the horizon of the projective fit, so they have no transformed position and no residual: {points}. Check their coordinates, or add control points near them.</source>
      <translation>Diese Kontrollpunkte liegen jenseits des Horizonts der projektiven Anpassung und haben daher weder eine transformierte Lage noch eine Restklaffung: {points}. Prüfen Sie ihre Koordinaten oder fügen Sie Passpunkte in ihrer Nähe hinzu.</translation>
    </message>
    <message>
      <source>A mirrored fit is far better (RMSE {rmse}). {cause} Correct the layer, or switch on “Mirrored” ({control.mirror}).</source>
      <translation>Eine Ausgleichung mit Spiegelung passt weit besser (RMSE {rmse}). {cause} Korrigieren Sie den Layer oder schalten Sie „Gespiegelt“ ({control.mirror}) ein.</translation>
    </message>
    <message>
      <source>A fit without mirroring is far better (RMSE {rmse}). Switch off “Mirrored” ({control.mirror}).</source>
      <translation>Eine Ausgleichung ohne Spiegelung passt weit besser (RMSE {rmse}). Schalten Sie „Gespiegelt“ ({control.mirror}) aus.</translation>
    </message>
    <message>
      <source>The pairs cannot show whether one layer is a mirror image of the other: they fit about as well either way. {figure}.</source>
      <translation>Die Paare können nicht zeigen, ob ein Layer das Spiegelbild des anderen ist: Sie passen in beiden Fällen etwa gleich gut. {figure}.</translation>
    </message>
    <message>
      <source>The fit turns the points upside down, which is how flat points imitate a mirror. Check whether x and y are swapped in one layer; if that is intended, switch on {control.mirror}.</source>
      <translation>Die Ausgleichung stellt die Punkte auf den Kopf; so ahmt ein ebenes Punktfeld eine Spiegelung nach. Prüfen Sie, ob in einem Layer x und y vertauscht sind; falls das gewollt ist, schalten Sie {control.mirror} ein.</translation>
    </message>
    <message>
      <source>The two systems are mirror images, probably because x and y are swapped in one of them. {order}. Switch on “Mirrored” ({control.mirror}) only if x and y are really swapped in the data that you will move, or are to be swapped in the result.</source>
      <translation>Die beiden Systeme sind spiegelbildlich, wahrscheinlich weil in einem x und y vertauscht sind. {order}. Schalten Sie „Gespiegelt“ ({control.mirror}) nur ein, wenn x und y auch in den zu transformierenden Daten vertauscht sind oder im Ergebnis vertauscht sein sollen.</translation>
    </message>
    <message>
      <source>The mirrored fit may only make up for swapped axes, and would then be wrong for layers. {order}. The fit then needs no mirroring.</source>
      <translation>Die Spiegelung gleicht vielleicht nur vertauschte Achsen aus und wäre dann für Layer falsch. {order}. Die Ausgleichung braucht dann keine Spiegelung.</translation>
    </message>
    <message>
      <source>“{layer}” is a mirror image, and looks like pixels whose rows count downwards. To georeference the image, switch on “Mirrored” ({control.mirror}). To move features that were traced on it in QGIS, which shows it at y = −row, negate y in these points instead. If they are not pixels, x and y are probably swapped in one layer. {order}.</source>
      <translation>„{layer}“ ist spiegelbildlich und sieht nach Pixeln aus, deren Zeilen nach unten zählen. Um das Bild zu georeferenzieren, schalten Sie „Gespiegelt“ ({control.mirror}) ein. Um Objekte zu transformieren, die in QGIS darauf digitalisiert wurden, wo es bei y = −Zeile liegt, kehren Sie stattdessen das Vorzeichen von y in diesen Punkten um. Sind es keine Pixel, so sind wahrscheinlich x und y in einem Layer vertauscht. {order}.</translation>
    </message>
    <message>
      <source>“{layer}” holds degrees, but has no CRS, so they were taken as lengths and the fit is distorted. Give the points their geographic CRS, such as EPSG:4326, and fit again. A list gets a CRS when you import it. {first_angle}.</source>
      <translation>„{layer}“ enthält Gradwerte, hat aber kein KBS; sie wurden daher als Längen genommen, und die Ausgleichung ist verzerrt. Geben Sie den Punkten ihr geographisches KBS, etwa EPSG:4326, und gleichen Sie erneut aus. Eine Liste erhält ihr KBS beim Importieren. {first_angle}.</translation>
    </message>
    <message>
      <source>“{layer}” holds degrees, but has no CRS, so they were taken as lengths. That holds only close to the points. Give them their geographic CRS, such as EPSG:4326, and fit again. A list gets a CRS when you import it. {first_angle}.</source>
      <translation>„{layer}“ enthält Gradwerte, hat aber kein KBS; sie wurden daher als Längen genommen. Das gilt nur nahe bei den Punkten. Geben Sie ihnen ihr geographisches KBS, etwa EPSG:4326, und gleichen Sie erneut aus. Eine Liste erhält ihr KBS beim Importieren. {first_angle}.</translation>
    </message>
    <message>
      <source>“{layer}” is drawn in plain longitude and latitude (plate carrée), so it is too wide by the factor 1 / cos(latitude). Fit the similarity in degrees. {to_degrees}.</source>
      <translation>„{layer}“ ist unmittelbar in Länge und Breite gezeichnet (Plattkarte) und daher um den Faktor 1 / cos(Breite) zu breit. Bestimmen Sie die Ähnlichkeitstransformation in Grad. {to_degrees}.</translation>
    </message>
    <message>
      <source>“{layer}” is drawn in plain longitude and latitude (plate carrée), with a scale of its own for each. Fit the affine model in degrees. {to_degrees}.</source>
      <translation>„{layer}“ ist unmittelbar in Länge und Breite gezeichnet (Plattkarte), mit je eigenem Maßstab. Bestimmen Sie das affine Modell in Grad. {to_degrees}.</translation>
    </message>
    <message>
      <source>The scale {scale} is a change of unit from {units}.</source>
      <translation>Der Maßstab {scale} ist eine Umrechnung von {units}.</translation>
    </message>
    <message>
      <source>The scale {scale} is a change of unit from {units}, although the header of “{layer}” states another unit. The fit does not use the header, which is often left over from a template.</source>
      <translation>Der Maßstab {scale} ist eine Umrechnung von {units}, obwohl der Dateikopf von „{layer}“ eine andere Einheit nennt. Die Ausgleichung verwendet den Dateikopf nicht; er stammt oft noch aus einer Vorlage.</translation>
    </message>
    <message>
      <source>The scale {scale} looks like a change of unit from {units}, but the CRS of “{layer}” has the unit “{unit}”. Give that layer its true CRS, or none if it has local coordinates.</source>
      <translation>Der Maßstab {scale} sieht nach einer Umrechnung von {units} aus, aber das KBS von „{layer}“ hat die Einheit „{unit}“. Geben Sie diesem Layer sein wahres KBS oder keines, wenn er lokale Koordinaten hat.</translation>
    </message>
    <message>
      <source>The scale is {scale}, but the units of the two CRSs ({names}) call for {value}. One layer is probably not in the unit of its CRS. Give it its true CRS, or none if it has local coordinates.</source>
      <translation>Der Maßstab ist {scale}, aber die Einheiten der beiden KBS ({names}) verlangen {value}. Ein Layer liegt wahrscheinlich nicht in der Einheit seines KBS vor. Geben Sie ihm sein wahres KBS oder keines, wenn er lokale Koordinaten hat.</translation>
    </message>
    <message>
      <source>The points suggest a scale of {scale}, like a change of unit from {units}, but this model holds its scale fixed. Use the rigid model with {control.fixed_scale}, or the similarity.</source>
      <translation>Die Punkte deuten auf den Maßstab {scale} hin, wie bei einer Umrechnung von {units}, aber dieses Modell hält den Maßstab fest. Verwenden Sie das starre Modell mit {control.fixed_scale} oder die Ähnlichkeitstransformation.</translation>
    </message>
    <message>
      <source>The plan scale is {scale}, but heights are only shifted. If the two systems' height units differ too, the heights are wrong: give their ratio as {control.height_scale}.</source>
      <translation>Der Lagemaßstab ist {scale}, die Höhen werden aber nur verschoben. Unterscheiden sich auch die Höheneinheiten der beiden Systeme, sind die Höhen falsch: Geben Sie ihr Verhältnis als {control.height_scale} an.</translation>
    </message>
    <message>
      <source>The points are nearly on one line or in one plane (width to length {ratio}), so the model is weakly determined across it: {across}. Add points further out that way, or choose a simpler model or dimension.</source>
      <translation>Die Punkte liegen fast auf einer Geraden oder in einer Ebene (Breite zu Länge {ratio}), daher ist das Modell quer dazu schwach bestimmt: {across}. Ergänzen Sie Punkte weiter in dieser Richtung oder wählen Sie ein einfacheres Modell oder eine einfachere Dimension.</translation>
    </message>
    <message>
      <source>The systems are tilted, and these points have no height in either: {points}. That can shift their plan residuals by {length}. Give them a rough height.</source>
      <translation>Die Systeme sind gegeneinander geneigt, und diese Punkte haben in keinem eine Höhe: {points}. Das kann ihre Restklaffungen in der Lage um {length} verändern. Geben Sie ihnen eine Näherungshöhe.</translation>
    </message>
    <message>
      <source>There is no redundancy: the points only just determine the model, so the zero residuals prove nothing. Add at least one more point.</source>
      <translation>Es gibt keine Redundanz: Die Punkte bestimmen das Modell gerade eindeutig, daher beweisen die Restklaffungen von null nichts. Ergänzen Sie mindestens einen weiteren Punkt.</translation>
    </message>
    <message>
      <source>The RMSE of {rmse} is large compared with the size of the site. Either several pairs are wrong, or one layer is not true to scale. Check the pairs and their IDs, or try the high-breakdown method ({control.robust_method}).</source>
      <translation>Der RMSE von {rmse} ist groß im Vergleich zur Größe des Gebiets. Entweder sind mehrere Paare falsch, oder ein Layer ist nicht maßstabstreu. Prüfen Sie die Paare und ihre IDs oder versuchen Sie das Verfahren „Hoher Bruchpunkt“ ({control.robust_method}).</translation>
    </message>
    <message>
      <source>The global test failed: the residuals are {sigma0} times as large as the given precisions predict. Look for blunders, a better model or more realistic precisions.</source>
      <translation>Der Globaltest ist nicht bestanden: Die Restklaffungen sind {sigma0}-mal so groß, wie die angegebenen Genauigkeiten erwarten lassen. Suchen Sie nach groben Fehlern, einem besseren Modell oder realistischeren Genauigkeiten.</translation>
    </message>
    <message>
      <source>Suspect points, worst first: {points}. They are still in the fit. Check them, then exclude them ({control.excluded_points}) or choose a robust method ({control.robust_method}).</source>
      <translation>Verdächtige Punkte, der schlechteste zuerst: {points}. Sie gehen noch in die Ausgleichung ein. Prüfen Sie sie und schließen Sie sie dann aus ({control.excluded_points}) oder wählen Sie ein robustes Verfahren ({control.robust_method}).</translation>
    </message>
    <message>
      <source>Rejected as blunders, worst first: {points}. They are not used in the fit; check their coordinates and IDs.</source>
      <translation>Als grobe Fehler verworfen, der schlechteste zuerst: {points}. Sie gehen nicht in die Ausgleichung ein; prüfen Sie ihre Koordinaten und IDs.</translation>
    </message>
    <message>
      <source>These check points miss by more than the fit predicts: {points}. Check them, and distrust the fit in their area.</source>
      <translation>Diese Kontrollpunkte weichen stärker ab, als die Ausgleichung erwarten lässt: {points}. Prüfen Sie sie und verlassen Sie sich in ihrer Umgebung nicht auf das Ergebnis.</translation>
    </message>
    <message>
      <source>These points are so poorly checked by the others that a blunder in them could not show: {points}. Add control points near them.</source>
      <translation>Diese Punkte werden von den übrigen so schlecht kontrolliert, dass ein grober Fehler in ihnen nicht auffiele: {points}. Ergänzen Sie Passpunkte in ihrer Nähe.</translation>
    </message>
    <message>
      <source>The heights, unlike the plan, look like a change of unit from {units}. Convert them, or fit plan and height apart with the height scale {scale} ({control.height_scale}).</source>
      <translation>Die Höhen sehen, anders als die Lage, nach einer Umrechnung von {units} aus. Rechnen Sie sie um oder gleichen Sie Lage und Höhe getrennt aus, mit {scale} als Höhenmaßstab ({control.height_scale}).</translation>
    </message>
    <message>
      <source>This model does not fit the points, but another does, with an RMSE of {rmse}: {rival}. Choose that model, or find out why the layers differ in shape.</source>
      <translation>Dieses Modell passt nicht zu den Punkten, wohl aber ein anderes, mit einem RMSE von {rmse}: {rival}. Wählen Sie jenes Modell oder klären Sie, warum sich die Layer in der Form unterscheiden.</translation>
    </message>
    <message>
      <source>Another model fits clearly better, with an RMSE of {rmse}: {rival}. Choose it unless you have a reason for this one.</source>
      <translation>Ein anderes Modell passt deutlich besser, mit einem RMSE von {rmse}: {rival}. Wählen Sie es, sofern Sie keinen Grund für dieses haben.</translation>
    </message>
    <message>
      <source>A simpler model is likely to be more accurate with so few pairs: {rival}. {remedy}. A pair that is left out of the fit is then typically missed by {better_loo_rmse} instead of {loo_rmse}.</source>
      <translation>Mit so wenigen Paaren ist ein einfacheres Modell wahrscheinlich genauer: {rival}. {remedy}. Ein Paar, das in der Ausgleichung weggelassen wird, wird dann typischerweise um {better_loo_rmse} statt um {loo_rmse} verfehlt.</translation>
    </message>
    <message>
      <source>Neighbouring points have similar residuals (correlation {correlation}), so the network is distorted. “Compare models” names the residual distribution that does best; choose it under {control.distribution} in the fit.</source>
      <translation>Benachbarte Punkte haben ähnliche Restklaffungen (Korrelation {correlation}), das Netz hat also Spannungen. „Modelle vergleichen“ nennt die beste Restklaffungsverteilung. Wählen Sie sie in der Ausgleichung unter {control.distribution}.</translation>
    </message>
    <message>
      <source>Neighbouring points have similar residuals (correlation {correlation}), so the difference of the heights is a curved surface. Use a geoid model, or fit a smaller area.</source>
      <translation>Benachbarte Punkte haben ähnliche Restklaffungen (Korrelation {correlation}), die Differenz der Höhen ist also eine gekrümmte Fläche. Verwenden Sie ein Geoidmodell oder ein kleineres Gebiet.</translation>
    </message>
    <message>
      <source>These points miss by more than the tolerance of {value}, worst first: {points}. Check them, or the model.</source>
      <translation>Diese Punkte weichen um mehr als die Toleranz von {value} ab, der schlechteste zuerst: {points}. Prüfen Sie sie oder das Modell.</translation>
    </message>
    <message>
      <source>The given precisions are far too pessimistic: the points agree to an RMSE of {rmse}, only {sigma0} times what they predict, so the tests would pass a blunder. Give them in the layers' units, not in millimetres, or have their factor estimated ({control.variance_factors}).</source>
      <translation>Die angegebenen Genauigkeiten sind viel zu pessimistisch: Die Punkte passen mit einem RMSE von {rmse} zusammen, nur dem {sigma0}-Fachen des Erwarteten, daher würden die Tests einen groben Fehler übersehen. Geben Sie sie in den Einheiten der Layer an, nicht in Millimetern, oder lassen Sie ihren Faktor schätzen ({control.variance_factors}).</translation>
    </message>
    <message>
      <source>Suspect points, worst first: {points}. They are still in the fit, and disagree with the others, which agree to an RMSE of {rmse}. Look for swapped IDs, then exclude them ({control.excluded_points}) or choose the high-breakdown method ({control.robust_method}).</source>
      <translation>Verdächtige Punkte, der schlechteste zuerst: {points}. Sie gehen noch in die Ausgleichung ein und widersprechen den übrigen, die mit einem RMSE von {rmse} zusammenpassen. Suchen Sie nach vertauschten IDs und schließen Sie die Punkte dann aus ({control.excluded_points}) oder wählen Sie das Verfahren mit hohem Bruchpunkt ({control.robust_method}).</translation>
    </message>
    <message>
      <source>Suspect points, worst first: {points}. Even with less weight they pull the fit away. Exclude them ({control.excluded_points}) or choose the high-breakdown method ({control.robust_method}).</source>
      <translation>Verdächtige Punkte, der schlechteste zuerst: {points}. Selbst mit geringerem Gewicht verziehen sie die Ausgleichung. Schließen Sie sie aus ({control.excluded_points}) oder wählen Sie das Verfahren mit hohem Bruchpunkt ({control.robust_method}).</translation>
    </message>
    <message>
      <source>Weakened as blunders, worst first: {points}. They hardly affect the fit; check their coordinates and IDs.</source>
      <translation>Als grobe Fehler herabgewichtet, der schlechteste zuerst: {points}. Sie beeinflussen die Ausgleichung kaum; prüfen Sie ihre Koordinaten und IDs.</translation>
    </message>
    <message>
      <source>These points stand out from the others, but are within the tolerance: {points}. Leaving them out would move the result by up to {shift}.</source>
      <translation>Diese Punkte fallen gegenüber den übrigen auf, liegen aber innerhalb der Toleranz: {points}. Ohne sie würde sich das Ergebnis um bis zu {shift} verschieben.</translation>
    </message>
    <message>
      <source>These points stand out from the others: {points}. Leaving them out would move the result by only {shift}, which is within its accuracy. Check them if you can, or exclude them ({control.excluded_points}).</source>
      <translation>Diese Punkte fallen gegenüber den übrigen auf: {points}. Ohne sie würde sich das Ergebnis nur um {shift} verschieben, was innerhalb seiner Genauigkeit liegt. Prüfen Sie sie nach Möglichkeit oder schließen Sie sie aus ({control.excluded_points}).</translation>
    </message>
    <message>
      <source>These check points miss by up to {miss}, which is more than the fit predicts: {points}. As control points they would move the result by only {shift}. Check them if you can.</source>
      <translation>Diese Kontrollpunkte weichen um bis zu {miss} ab, stärker als die Ausgleichung erwarten lässt: {points}. Als Passpunkte würden sie das Ergebnis nur um {shift} verschieben. Prüfen Sie sie nach Möglichkeit.</translation>
    </message>
    <message>
      <source>The global test failed, but passes without the points that stand out.</source>
      <translation>Der Globaltest ist nicht bestanden, ohne die auffälligen Punkte aber schon.</translation>
    </message>
    <message>
      <source>These points fit each other's targets, so their IDs are probably swapped: {points}. Correct them and fit again.</source>
      <translation>Diese Punkte passen jeweils zum Ziel eines anderen, ihre IDs sind also wohl vertauscht: {points}. Korrigieren Sie sie und gleichen Sie erneut aus.</translation>
    </message>
    <message>
      <source>The accuracy of {accuracy} does not meet the tolerance of {value}. Add pairs around the edge of the area, or measure them more precisely.</source>
      <translation>Die Genauigkeit von {accuracy} erfüllt die Toleranz von {value} nicht. Fügen Sie Paare am Rand des Gebiets hinzu oder messen Sie sie genauer.</translation>
    </message>
    <message>
      <source>The control points cover only a small part of the source. The accuracy is {inner} among them, but {accuracy} at the far side. Add a pair there.</source>
      <translation>Die Passpunkte decken nur einen kleinen Teil der Startdaten ab. Die Genauigkeit beträgt zwischen ihnen {inner}, auf der fernen Seite aber {accuracy}. Fügen Sie dort ein Paar hinzu.</translation>
    </message>
    <message>
      <source>The pairs disagree by {rmse} (RMSE), which is much for so few on a site of this size. One of them may be wrong. Check them, and add more.</source>
      <translation>Die Paare weichen um {rmse} (RMSE) voneinander ab, was für so wenige in einem Gebiet dieser Größe viel ist. Eines davon kann falsch sein. Prüfen Sie sie und fügen Sie weitere hinzu.</translation>
    </message>
    <message>
      <source>The horizon of the projective fit crosses the extent of the source, and the errors grow without bound towards it. Trust the result only among the control points.</source>
      <translation>Der Horizont der projektiven Transformation verläuft durch die Ausdehnung der Startdaten, und zu ihm hin wachsen die Fehler unbegrenzt. Verlassen Sie sich nur zwischen den Passpunkten auf das Ergebnis.</translation>
    </message>
    <message>
      <source>As many as {count} points count as blunders and only {rest} remain, so their agreement proves little. Check the model, the IDs and any given precisions.</source>
      <translation>Ganze {count} Punkte gelten als grobe Fehler und nur {rest} bleiben übrig, daher beweist deren Übereinstimmung wenig. Prüfen Sie das Modell, die IDs und etwaige angegebene Genauigkeiten.</translation>
    </message>
    <message>
      <source>The points cannot separate the variance of the heights from that of the plan, so one factor serves both. Add points with heights.</source>
      <translation>Mit diesen Punkten lässt sich die Varianz der Höhen nicht von der der Lage trennen, daher gilt ein Faktor für beide. Ergänzen Sie Punkte mit Höhen.</translation>
    </message>
    <message>
      <source>The chosen solver is not available for this model or these precisions, so the default solver was used. It finds the same minimum.</source>
      <translation>Das gewählte Lösungsverfahren gibt es für dieses Modell oder diese Genauigkeiten nicht, daher wurde das Standardverfahren verwendet. Es findet dasselbe Minimum.</translation>
    </message>
    <message>
      <source>They are up to {miss} off, and move the result by up to {shift}.</source>
      <translation>Sie weichen um bis zu {miss} ab und verschieben das Ergebnis um bis zu {shift}.</translation>
    </message>
    <message>
      <source>These points would do for: {models}.</source>
      <translation>Diese Punkte würden genügen für: {models}.</translation>
    </message>
    <message>
      <source>in height</source>
      <translation>in der Höhe</translation>
    </message>
    <message>
      <source>{compass}, at the bearing {bearing}°</source>
      <translation>{compass}, im Richtungswinkel {bearing}°</translation>
    </message>
    <message>
      <source>{items} and {count} more</source>
      <translation>{items} und {count} weitere</translation>
    </message>
    <message>
      <source>{system}: matching needs at least {least} different points (found: {count}). Add points, or pair these by their IDs with “Fit Helmert”.</source>
      <translation>{system}: Die Zuordnung braucht mindestens {least} verschiedene Punkte (gefunden: {count}). Fügen Sie Punkte hinzu oder ordnen Sie diese mit „Helmert-Transformation berechnen“ über ihre IDs zu.</translation>
    </message>
    <message>
      <source>{system}: there are more than {limit} different points, which is the limit for matching. Take only those around the site.</source>
      <translation>{system}: Es gibt mehr als {limit} verschiedene Punkte; das ist die Grenze für die Zuordnung. Nehmen Sie nur die um das Gebiet.</translation>
    </message>
    <message>
      <source>No match was found that chance could not explain. At best, {first} of {count} points agree, with an RMSE of {rms} target units, and in another position {second}. Check that the layers show the same site and share at least five points, in more than one building, and leave out what only one of them shows. If the points are rough, set the tolerance ({control.tolerance}) to about three times their error. A rough transformation ({control.initial_transformation}) from two pairs finds the others even if they are few.</source>
      <translation>Es wurde keine Zuordnung gefunden, die nicht Zufall sein könnte. Bestenfalls stimmen {first} von {count} Punkten überein, mit einem RMSE von {rms} Zieleinheiten, und in einer anderen Lage {second}. Prüfen Sie, ob die Layer denselben Ort zeigen und mindestens fünf Punkte gemeinsam haben, an mehr als einem Gebäude, und lassen Sie weg, was nur einer von ihnen zeigt. Sind die Punkte ungenau, setzen Sie die Toleranz ({control.tolerance}) auf etwa das Dreifache ihres Fehlers. Eine Näherungstransformation ({control.initial_transformation}) aus zwei Paaren findet die übrigen auch dann, wenn es wenige sind.</translation>
    </message>
    <message>
      <source>The match is ambiguous: one transformation gives {first} pairs and a different one {second}, as happens on a regular grid, with similar houses or with a symmetric building. Give a rough transformation ({control.initial_transformation}), fitted from two pairs, to say which is meant.</source>
      <translation>Die Zuordnung ist mehrdeutig: Eine Transformation ergibt {first} Paare und eine andere {second}, wie es in einem regelmäßigen Raster, bei gleichen Häusern oder einem symmetrischen Gebäude vorkommt. Geben Sie eine aus zwei Paaren berechnete Näherungstransformation ({control.initial_transformation}) an, die sagt, welche gemeint ist.</translation>
    </message>
    <message>
      <source>The points match only as mirror images. Check whether x and y are swapped in one layer. If one system is left-handed, switch on Mirrored ({control.mirror}).</source>
      <translation>Die Punkte passen nur als Spiegelbilder zusammen. Prüfen Sie, ob x und y in einem Layer vertauscht sind. Ist ein System linkshändig, schalten Sie „Gespiegelt“ ({control.mirror}) ein.</translation>
    </message>
    <message>
      <source>The points match only if they are not mirrored. Switch off Mirrored ({control.mirror}).</source>
      <translation>Die Punkte passen nur ungespiegelt zusammen. Schalten Sie „Gespiegelt“ ({control.mirror}) aus.</translation>
    </message>
    <message>
      <source>The points do not match under this model ({control.model}), but they do under the similarity, at a scale of {scale} and a rotation of {turn}°. Choose that, or the rigid model with its known scale ({control.fixed_scale}).</source>
      <translation>Die Punkte passen mit diesem Modell ({control.model}) nicht zusammen, wohl aber mit der Ähnlichkeitstransformation, beim Maßstab {scale} und einer Drehung um {turn}°. Wählen Sie diese oder das starre Modell mit seinem bekannten Maßstab ({control.fixed_scale}).</translation>
    </message>
    <message>
      <source>No match that chance could not explain was found near the rough transformation ({control.initial_transformation}). At best, {first} of {count} points agree there, with an RMSE of {rms} target units. Check its pairs, and that it leads from the source to the target. If the points are rough, set the tolerance ({control.tolerance}) to about three times their error.</source>
      <translation>Nahe der Näherungstransformation ({control.initial_transformation}) wurde keine Zuordnung gefunden, die nicht Zufall sein könnte. Bestenfalls stimmen dort {first} von {count} Punkten überein, mit einem RMSE von {rms} Zieleinheiten. Prüfen Sie ihre Paare und ob sie vom Start zum Ziel führt. Sind die Punkte ungenau, setzen Sie die Toleranz ({control.tolerance}) auf etwa das Dreifache ihres Fehlers.</translation>
    </message>
    <message>
      <source>The match is ambiguous: the rough transformation ({control.initial_transformation}) lies between two that fit about equally well. Make it more exact.</source>
      <translation>Die Zuordnung ist mehrdeutig: Die Näherungstransformation ({control.initial_transformation}) liegt zwischen zweien, die etwa gleich gut passen. Bestimmen Sie sie genauer.</translation>
    </message>
    <message>
      <source>Mirrored ({control.mirror}) and the rough transformation ({control.initial_transformation}) disagree on whether one system is a mirror image. Make them agree.</source>
      <translation>„Gespiegelt“ ({control.mirror}) und die Näherungstransformation ({control.initial_transformation}) widersprechen sich darin, ob ein System ein Spiegelbild ist. Gleichen Sie beides an.</translation>
    </message>
    <message>
      <source>The points match, but only within {needed}, and most pairs miss the tolerance ({control.tolerance}) of {given}. Raise it, or set it to 0 to have it estimated.</source>
      <translation>Die Punkte passen zusammen, aber nur innerhalb von {needed}, und die meisten Paare verfehlen die Toleranz ({control.tolerance}) von {given}. Erhöhen Sie sie oder setzen Sie sie auf 0, damit sie geschätzt wird.</translation>
    </message>
    <message>
      <source>Nothing matches near the rough transformation ({control.initial_transformation}). This match was found without it, about {distance} target units away. Check that it leads from the source to the target.</source>
      <translation>Nahe der Näherungstransformation ({control.initial_transformation}) passt nichts. Diese Zuordnung wurde ohne sie gefunden, etwa {distance} Zieleinheiten entfernt. Prüfen Sie, ob sie vom Start zum Ziel führt.</translation>
    </message>
    <message>
      <source>The tolerance ({control.tolerance}) leaves out {count} pairs that match within {needed}, so the residuals look better than the points are.</source>
      <translation>Die Toleranz ({control.tolerance}) schließt {count} Paare aus, die innerhalb von {needed} passen; die Restklaffungen sehen daher besser aus, als die Punkte sind.</translation>
    </message>
    <message>
      <source>The points match within {needed}. The wider tolerance ({control.tolerance}) adds {count} pairs, which may be chance.</source>
      <translation>Die Punkte passen innerhalb von {needed} zusammen. Die weitere Toleranz ({control.tolerance}) fügt {count} Paare hinzu, die Zufall sein können.</translation>
    </message>
    <message>
      <source>Another alignment, {distance} target units away, fits about as well, as happens in a row of similar houses. This one was chosen by the rough transformation ({control.initial_transformation}). Check on the map that it is not off by a house.</source>
      <translation>Eine andere Lage, {distance} Zieleinheiten entfernt, passt etwa ebenso gut, wie es in einer Reihe ähnlicher Häuser vorkommt. Diese wurde anhand der Näherungstransformation ({control.initial_transformation}) gewählt. Prüfen Sie auf der Karte, ob sie nicht um ein Haus versetzt ist.</translation>
    </message>
    <message>
      <source>{system}: there is no closed outline with an area. Matching by shapes needs polygons or closed lines.</source>
      <translation>{system}: Es gibt keinen geschlossenen Umriss mit einer Fläche. Die Zuordnung nach Formen braucht Polygone oder geschlossene Linien.</translation>
    </message>
    <message>
      <source>{system}: there are more than {limit} outlines, which is the limit for matching. Take only those around the site.</source>
      <translation>{system}: Es gibt mehr als {limit} Umrisse, was die Grenze für die Zuordnung ist. Nehmen Sie nur die in der Umgebung des Gebiets.</translation>
    </message>
    <message>
      <source>No outline of one layer could be laid on a similar one of the other. Check that the layers show the same site, and that the model ({control.model}) allows for their scale and rotation.</source>
      <translation>Kein Umriss des einen Layers ließ sich auf einen ähnlichen des anderen legen. Prüfen Sie, ob die Layer denselben Ort zeigen und ob das Modell ({control.model}) ihren Maßstab und ihre Drehung zulässt.</translation>
    </message>
    <message>
      <source>No match of the outlines was found that chance could not explain. At best, {first} of {count} outlines agree, with an RMSE of {rms} target units, but in a different position {second} agree, with {second_rms}. Check that the layers show the same site, and include more buildings: five separate ones are usually enough. A rough transformation ({control.initial_transformation}) from two pairs helps with fewer, and a wider tolerance ({control.tolerance}) with maps that differ by several metres.</source>
      <translation>Es wurde keine Zuordnung der Umrisse gefunden, die der Zufall nicht erklären könnte. Bestenfalls stimmen {first} von {count} Umrissen überein, mit einem RMSE von {rms} Zieleinheiten, aber in einer anderen Lage sind es {second}, mit {second_rms}. Prüfen Sie, ob die Layer denselben Ort zeigen, und nehmen Sie mehr Gebäude hinzu: Fünf freistehende genügen meist. Bei weniger hilft eine Näherungstransformation ({control.initial_transformation}) aus zwei Paaren, und bei Karten, die um mehrere Meter abweichen, eine größere Toleranz ({control.tolerance}).</translation>
    </message>
    <message>
      <source>No match of the outlines that chance could not explain was found, near the rough transformation ({control.initial_transformation}) or elsewhere. At best, {first} of {count} outlines agree, with an RMSE of {rms} target units, but in a different position {second} agree, with {second_rms}. Check that the rough transformation leads from the source to the target, and include more buildings.</source>
      <translation>Es wurde keine Zuordnung der Umrisse gefunden, die der Zufall nicht erklären könnte, weder nahe der Näherungstransformation ({control.initial_transformation}) noch anderswo. Bestenfalls stimmen {first} von {count} Umrissen überein, mit einem RMSE von {rms} Zieleinheiten, aber in einer anderen Lage sind es {second}, mit {second_rms}. Prüfen Sie, ob die Näherungstransformation vom Start zum Ziel führt, und nehmen Sie mehr Gebäude hinzu.</translation>
    </message>
    <message>
      <source>The match is ambiguous: in one position {first} of {count} outlines agree, with an RMSE of {rms} target units, and in a different one {second}, with {second_rms}. This happens with similar houses or a symmetric building. Include buildings that differ from the others, or give a rough transformation ({control.initial_transformation}), fitted from two pairs, to say which is meant.</source>
      <translation>Die Zuordnung ist mehrdeutig: In einer Lage stimmen {first} von {count} Umrissen überein, mit einem RMSE von {rms} Zieleinheiten, und in einer anderen {second}, mit {second_rms}. Das kommt bei ähnlichen Häusern oder einem symmetrischen Gebäude vor. Nehmen Sie Gebäude hinzu, die sich von den anderen unterscheiden, oder geben Sie eine aus zwei Paaren bestimmte Näherungstransformation ({control.initial_transformation}) an, um zu sagen, welche gemeint ist.</translation>
    </message>
    <message>
      <source>{count} outlines match, but they have fewer than three corners or centroids in common, which is too few for a fit that can be checked. Include more buildings.</source>
      <translation>{count} Umrisse passen zusammen, haben aber weniger als drei Ecken oder Schwerpunkte gemeinsam, was für eine prüfbare Einpassung zu wenig ist. Nehmen Sie mehr Gebäude hinzu.</translation>
    </message>
    <message>
      <source>{system}: outlines with a coordinate that is not a finite number were left out ({count}).</source>
      <translation>{system}: Umrisse mit einer Koordinate, die keine endliche Zahl ist, wurden weggelassen ({count}).</translation>
    </message>
    <message>
      <source>The file's format is {format}, and it holds no list of coordinates that can be read. Export the points' coordinates from the program that wrote it, or add the file to QGIS as a layer.</source>
      <translation>Die Datei hat das Format {format} und enthält keine lesbare Koordinatenliste. Exportieren Sie die Koordinaten der Punkte aus dem Programm, das sie geschrieben hat, oder fügen Sie die Datei in QGIS als Layer hinzu.</translation>
    </message>
    <message>
      <source>Line {line}: “{text}” does not follow the format {format}. Correct the line, or export the file again.</source>
      <translation>Zeile {line}: „{text}“ entspricht nicht dem Format {format}. Korrigieren Sie die Zeile oder exportieren Sie die Datei erneut.</translation>
    </message>
    <message>
      <source>Line {line}: “{text}” gives no known unit of length. Export the file again, in metres or feet.</source>
      <translation>Zeile {line}: „{text}“ nennt keine bekannte Längeneinheit. Exportieren Sie die Datei erneut, in Metern oder Fuß.</translation>
    </message>
    <message>
      <source>At line {line} the CRS or the unit changes from {first} to {second}. Split the file, so that each part has only one.</source>
      <translation>In Zeile {line} wechselt das KBS oder die Einheit von {first} zu {second}. Teilen Sie die Datei so, dass kein Teil einen Wechsel enthält.</translation>
    </message>
    <message>
      <source>The XML is damaged or cut short at line {line}. Export the file again.</source>
      <translation>Das XML ist in Zeile {line} beschädigt oder abgeschnitten. Exportieren Sie die Datei erneut.</translation>
    </message>
    <message>
      <source>The XML has definitions of its own (DOCTYPE), which are not read, for safety. Export the file without them.</source>
      <translation>Das XML enthält eigene Definitionen (DOCTYPE), die zur Sicherheit nicht gelesen werden. Exportieren Sie die Datei ohne sie.</translation>
    </message>
    <message>
      <source>This format has no columns, so {control.columns} is ignored.</source>
      <translation>Dieses Format hat keine Spalten, daher wird {control.columns} ignoriert.</translation>
    </message>
    <message>
      <source>These lines were left out, since they are observations or comments, or lack a position: {lines}. If you need them, export them as points with coordinates.</source>
      <translation>Diese Zeilen wurden ausgelassen, da sie Beobachtungen oder Kommentare sind oder keine Lage haben: {lines}. Falls Sie sie brauchen, exportieren Sie sie als Punkte mit Koordinaten.</translation>
    </message>
    <message>
      <source>In these lines the sizes of the numbers contradict the file's order of the axes: {lines}. The first was read as east {east}, north {north}. If that is wrong, import the file with {control.columns}: x,y for east first, or y,x for north first.</source>
      <translation>In diesen Zeilen widerspricht die Größe der Zahlen der Achsenreihenfolge der Datei: {lines}. Die erste wurde als Ost {east}, Nord {north} gelesen. Ist das falsch, importieren Sie die Datei mit {control.columns}: x,y für Ost zuerst oder y,x für Nord zuerst.</translation>
    </message>
    <message>
      <source>This is a point cloud, which the plugin neither reads nor moves. To move it, export the transformation as a 4×4 matrix (helmert:export), and give that to PDAL's filters.transformation or to CloudCompare. To use points of it in a fit, pick them and save them as a text file.</source>
      <translation>Dies ist eine Punktwolke, die die Erweiterung weder liest noch transformiert. Exportieren Sie dazu die Transformation als 4×4-Matrix (helmert:export) und übergeben Sie diese an filters.transformation von PDAL oder an CloudCompare. Um Punkte daraus in einer Ausgleichung zu verwenden, greifen Sie sie ab und speichern Sie sie als Textdatei.</translation>
    </message>
    <message>
      <source>Line {line} gives a position within the grid square “{text}”, which cannot be read. Enter the control points as longitudes and latitudes, and save the file again.</source>
      <translation>Zeile {line} gibt eine Lage im Gitterquadrat „{text}“ an, die nicht gelesen werden kann. Geben Sie die Passpunkte als Längen und Breiten ein und speichern Sie die Datei erneut.</translation>
    </message>
    <message>
      <source>These lines start with * and were read as points: {lines}. To make one a comment, put a space after the *.</source>
      <translation>Diese Zeilen beginnen mit * und wurden als Punkte gelesen: {lines}. Um daraus einen Kommentar zu machen, setzen Sie ein Leerzeichen hinter das *.</translation>
    </message>
    <message>
      <source>The longitudes and latitudes were converted to the projection in which the map is drawn.</source>
      <translation>Die Längen und Breiten wurden in die Projektion umgerechnet, in der die Karte gezeichnet ist.</translation>
    </message>
    <message>
      <source>The file gives its control points in “{old}” but its CRS in “{new}”, so they were converted. If that is wrong, correct the unit in the file.</source>
      <translation>Die Datei gibt ihre Passpunkte in „{old}“ an, ihr KBS aber in „{new}“, daher wurden sie umgerechnet. Falls das falsch ist, korrigieren Sie die Einheit in der Datei.</translation>
    </message>
    <message>
      <source>The file calls its CRS “{text}”, which is not recognised, so the points have none. If they need one, import the file with a CRS.</source>
      <translation>Die Datei nennt ihr KBS „{text}“. Es wird nicht erkannt, daher haben die Punkte keines. Falls sie eines brauchen, importieren Sie die Datei mit einem KBS.</translation>
    </message>
    <message>
      <source>A coordinate or height is missing or not finite at: {points}. Correct it, or remove the point.</source>
      <translation>Eine Koordinate oder Höhe fehlt oder ist nicht endlich bei: {points}. Korrigieren Sie sie oder entfernen Sie den Punkt.</translation>
    </message>
    <message>
      <source>At least {needed} points are needed, and there are {count}. Add more.</source>
      <translation>Benötigt werden mindestens {needed} Punkte, vorhanden: {count}. Ergänzen Sie weitere.</translation>
    </message>
    <message>
      <source>The points all coincide. Add points elsewhere.</source>
      <translation>Alle Punkte fallen zusammen. Ergänzen Sie Punkte an anderer Stelle.</translation>
    </message>
    <message>
      <source>The points are collinear: they all lie on one line. Add a point well off that line.</source>
      <translation>Die Punkte sind kollinear: Sie liegen alle auf einer Geraden. Ergänzen Sie einen Punkt deutlich abseits dieser Geraden.</translation>
    </message>
    <message>
      <source>The points are coplanar: they all lie in one plane. Add a point well off that plane, or fit a circle.</source>
      <translation>Die Punkte sind komplanar: Sie liegen alle in einer Ebene. Ergänzen Sie einen Punkt deutlich außerhalb dieser Ebene oder passen Sie einen Kreis ein.</translation>
    </message>
    <message>
      <source>The points are nearly collinear, about {width} off one line, so small errors change the result greatly. Add a point well off that line.</source>
      <translation>Die Punkte sind fast kollinear, etwa {width} von einer Geraden entfernt; kleine Fehler ändern das Ergebnis daher stark. Ergänzen Sie einen Punkt deutlich abseits dieser Geraden.</translation>
    </message>
    <message>
      <source>The points are nearly coplanar, about {width} off one plane, so small errors change the result greatly. Add a point well off that plane.</source>
      <translation>Die Punkte sind fast komplanar, etwa {width} von einer Ebene entfernt; kleine Fehler ändern das Ergebnis daher stark. Ergänzen Sie einen Punkt deutlich außerhalb dieser Ebene.</translation>
    </message>
    <message>
      <source>The fit does not converge: these points hardly determine it. Spread them more widely, and check them for blunders.</source>
      <translation>Die Ausgleichung konvergiert nicht: Diese Punkte bestimmen sie kaum. Verteilen Sie sie weiträumiger und prüfen Sie sie auf grobe Fehler.</translation>
    </message>
    <message>
      <source>The points show no curvature. Fit a line or a plane, or measure more of the shape.</source>
      <translation>Die Punkte zeigen keine Krümmung. Passen Sie eine Gerade oder Ebene ein oder messen Sie einen größeren Teil der Form.</translation>
    </message>
    <message>
      <source>The points lie {rmse} from the shape on average, which is large compared with their extent. Check the choice of shape, and look for stray points.</source>
      <translation>Die Punkte liegen im Mittel {rmse} von der Form entfernt, was für ihre Ausdehnung viel ist. Prüfen Sie die Wahl der Form und suchen Sie nach nicht zugehörigen Punkten.</translation>
    </message>
    <message>
      <source>The radius is poorly determined: {value} ± {sigma}. Measure more of the shape.</source>
      <translation>Der Radius ist schlecht bestimmt: {value} ± {sigma}. Messen Sie einen größeren Teil der Form.</translation>
    </message>
    <message>
      <source>A cylinder needs at least 3 points on its side, and there are {count}. Add more, or correct the parts.</source>
      <translation>Ein Zylinder benötigt mindestens 3 Punkte auf dem Mantel, vorhanden: {count}. Ergänzen Sie weitere oder korrigieren Sie die Teile.</translation>
    </message>
    <message>
      <source>These points do not determine one cylinder. Add points around and along the side, or three on the base.</source>
      <translation>Diese Punkte bestimmen keinen eindeutigen Zylinder. Ergänzen Sie Punkte rund um den Mantel und in seiner Längsrichtung oder drei auf der Grundfläche.</translation>
    </message>
    <message>
      <source>Different cylinders fit these points about equally well, with the radii {radii}. The first is given and may be the wrong one: add more points.</source>
      <translation>Verschiedene Zylinder mit den Radien {radii} passen etwa gleich gut zu diesen Punkten. Ausgegeben wird der erste, der falsch sein kann: Ergänzen Sie weitere Punkte.</translation>
    </message>
    <message>
      <source>Five points lie on at least two cylinders, and this may be the wrong one. Add more points.</source>
      <translation>Fünf Punkte liegen auf mindestens zwei Zylindern, und dies kann der falsche sein. Fügen Sie weitere Punkte hinzu.</translation>
    </message>
    <message>
      <source>The points barely fix the direction of the cylinder's axis. Add points further along it.</source>
      <translation>Die Punkte legen die Richtung der Zylinderachse kaum fest. Ergänzen Sie Punkte, die entlang der Achse weiter entfernt liegen.</translation>
    </message>
    <message>
      <source>The line is parallel to the plane, so they have no single common point. Check both layers.</source>
      <translation>Die Gerade ist parallel zur Ebene, daher gibt es keinen eindeutigen Schnittpunkt. Prüfen Sie beide Layer.</translation>
    </message>
    <message>
      <source>The planes are parallel, so they have no common line. Check both layers.</source>
      <translation>Die Ebenen sind parallel, daher gibt es keine Schnittgerade. Prüfen Sie beide Layer.</translation>
    </message>
    <message>
      <source>The two shapes are nearly parallel: an error in either moves the result {gain} times as far.</source>
      <translation>Der Schnitt ist schleifend: Ein Fehler in einer der beiden Formen verschiebt das Ergebnis {gain}-mal so weit.</translation>
    </message>
    <message>
      <source>The direction or the zenith angle is missing at: {points}. Fill it in, or remove the row.</source>
      <translation>Die Richtung oder der Zenitwinkel fehlt bei: {points}. Tragen Sie den Wert ein oder entfernen Sie die Zeile.</translation>
    </message>
    <message>
      <source>An angle is beyond a full circle at: {points}. Check the angle unit ({control.angle_unit}).</source>
      <translation>Ein Winkel überschreitet den Vollkreis bei: {points}. Prüfen Sie die Winkeleinheit ({control.angle_unit}).</translation>
    </message>
    <message>
      <source>The zenith angle is negative at: {points}. Count it from straight up, not from the horizon.</source>
      <translation>Der Zenitwinkel ist negativ bei: {points}. Zählen Sie ihn vom Zenit aus, nicht vom Horizont.</translation>
    </message>
    <message>
      <source>The distance is missing, negative or infinite at: {points}. Correct it, or remove the row.</source>
      <translation>Die Strecke fehlt, ist negativ oder unendlich bei: {points}. Korrigieren Sie sie oder entfernen Sie die Zeile.</translation>
    </message>
    <message>
      <source>The distance is 0, which puts the point at the station, at: {points}. If none was measured, empty the field.</source>
      <translation>Die Strecke ist 0, sodass der Punkt auf den Standpunkt fällt, bei: {points}. Wurde keine gemessen, leeren Sie das Feld.</translation>
    </message>
    <message>
      <source>These sights have no distance, and got no geometry: {points}. Give the plane that they end on ({control.sight_plane}).</source>
      <translation>Diese Zielungen haben keine Strecke und erhielten keine Geometrie: {points}. Geben Sie die Ebene an, auf der sie enden ({control.sight_plane}).</translation>
    </message>
    <message>
      <source>These sights are parallel to the plane and never meet it: {points}. Measure their distances, or sight from another station.</source>
      <translation>Diese Zielungen sind parallel zur Ebene und treffen sie nie: {points}. Messen Sie ihre Strecken oder zielen Sie von einem anderen Standpunkt.</translation>
    </message>
    <message>
      <source>These sights point away from the plane: {points}. Check the station, the orientation and the angle unit.</source>
      <translation>Diese Zielungen weisen von der Ebene weg: {points}. Prüfen Sie Standpunkt, Orientierung und Winkeleinheit.</translation>
    </message>
    <message>
      <source>These sights are nearly parallel to the plane, so small errors move their points far: {points}.</source>
      <translation>Diese Zielungen sind fast parallel zur Ebene, daher verschieben kleine Fehler ihre Punkte stark: {points}.</translation>
    </message>
    <message>
      <source>The spheres around the known points do not meet: the distances are about {gap} too short or too long. Check them and their unit.</source>
      <translation>Die Kugeln um die bekannten Punkte schneiden sich nicht: Die Strecken sind etwa {gap} zu kurz oder zu lang. Prüfen Sie sie und ihre Einheit.</translation>
    </message>
    <message>
      <source>The spheres only touch: the new point lies in the plane or line of the known points, and is undetermined across it. Add a known point off it.</source>
      <translation>Die Kugeln berühren sich nur: Der Neupunkt liegt in der Ebene oder auf der Geraden der bekannten Punkte und ist quer dazu unbestimmt. Ergänzen Sie einen bekannten Punkt abseits davon.</translation>
    </message>
    <message>
      <source>The geometry is weak: an error in a distance moves the new point up to {gain} times as far. Add a known point in another direction.</source>
      <translation>Die Geometrie ist ungünstig: Ein Streckenfehler verschiebt den Neupunkt bis zu {gain}-mal so weit. Ergänzen Sie einen bekannten Punkt in einer anderen Richtung.</translation>
    </message>
    <message>
      <source>The distances do not meet in one point, and miss it by {rmse} on average. Look for a blunder in the residuals.</source>
      <translation>Die Strecken treffen sich nicht in einem Punkt und verfehlen ihn im Mittel um {rmse}. Suchen Sie in den Restklaffungen nach einem groben Fehler.</translation>
    </message>
    <message>
      <source>The known points lie in one plane or line, so the new point may be on either side. Both solutions are given.</source>
      <translation>Die bekannten Punkte liegen in einer Ebene oder auf einer Geraden, daher kann der Neupunkt auf beiden Seiten liegen. Beide Lösungen werden ausgegeben.</translation>
    </message>
    <message>
      <source>Another position fits about as well: {place}. To tell them apart, add a known point off the plane or line of the others.</source>
      <translation>Eine andere Position passt etwa gleich gut: {place}. Ergänzen Sie zur Unterscheidung einen bekannten Punkt abseits der Ebene oder Geraden der übrigen.</translation>
    </message>
    <message>
      <source>Probably x and y are swapped in one layer.</source>
      <translation>Vermutlich sind in einem Layer x und y vertauscht.</translation>
    </message>
    <message>
      <source>Probably y counts downwards in one layer, as the rows of an image do.</source>
      <translation>Wahrscheinlich zählt y in einem Layer nach unten, wie die Zeilen eines Bildes.</translation>
    </message>
    <message>
      <source>Probably one layer counts its heights downwards.</source>
      <translation>Vermutlich zählt ein Layer seine Höhen nach unten.</translation>
    </message>
    <message>
      <source>They lie along one line, so everything beside it could land on the wrong side. Add a pair well away from the line</source>
      <translation>Sie liegen entlang einer Linie, sodass alles daneben auf der falschen Seite landen könnte. Fügen Sie ein Paar weit abseits der Linie hinzu</translation>
    </message>
    <message>
      <source>They lie in one plane, so everything outside it could land on the wrong side. Add a pair well away from the plane</source>
      <translation>Sie liegen in einer Ebene, sodass alles außerhalb davon auf der falschen Seite landen könnte. Fügen Sie ein Paar weit abseits der Ebene hinzu</translation>
    </message>
    <message>
      <source>Choose it under {control.model}</source>
      <translation>Wählen Sie es unter {control.model}</translation>
    </message>
    <message>
      <source>Choose it under {control.dimension}</source>
      <translation>Wählen Sie es unter {control.dimension}</translation>
    </message>
    <message>
      <source>Choose it under {control.model} and {control.dimension}</source>
      <translation>Wählen Sie es unter {control.model} und {control.dimension}</translation>
    </message>
    <message>
      <source>Fit with “Polynomial of degree 2” under {control.distribution}</source>
      <translation>Gleichen Sie mit „Polynom 2. Grades“ unter {control.distribution} aus</translation>
    </message>
    <message>
      <source>Fit with “Polynomial of degree 3” under {control.distribution}</source>
      <translation>Gleichen Sie mit „Polynom 3. Grades“ unter {control.distribution} aus</translation>
    </message>
    <message>
      <source>Fit with “Thin-plate spline” under {control.distribution}</source>
      <translation>Gleichen Sie mit „Thin-Plate-Spline“ unter {control.distribution} aus</translation>
    </message>
    <message>
      <source>Swap them back in that layer</source>
      <translation>Tauschen Sie sie in diesem Layer zurück</translation>
    </message>
    <message>
      <source>The source list does not state its axis order: if it has north first, choose that in {control.source_axes}</source>
      <translation>Die Startliste nennt ihre Achsenreihenfolge nicht: Steht Nord zuerst, wählen Sie das unter {control.source_axes}</translation>
    </message>
    <message>
      <source>The target list does not state its axis order: if it has north first, choose that in {control.target_axes}</source>
      <translation>Die Zielliste nennt ihre Achsenreihenfolge nicht: Steht Nord zuerst, wählen Sie das unter {control.target_axes}</translation>
    </message>
    <message>
      <source>Neither list states its axis order: choose each one's in {control.source_axes} and {control.target_axes}</source>
      <translation>Keine der Listen nennt ihre Achsenreihenfolge: Wählen Sie sie unter {control.source_axes} und {control.target_axes}</translation>
    </message>
    <message>
      <source>The longitude comes first</source>
      <translation>Die Länge steht zuerst</translation>
    </message>
    <message>
      <source>The latitude comes first, so import them with north first ({control.axes})</source>
      <translation>Die Breite steht zuerst; importieren Sie sie daher mit Nord zuerst ({control.axes})</translation>
    </message>
    <message>
      <source>To do so, set the space to layer coordinates ({control.layer_space})</source>
      <translation>Stellen Sie dazu den Rechenraum auf Layerkoordinaten ({control.layer_space})</translation>
    </message>
    <message>
      <source>To do so, reproject the source points to a geographic CRS, and set the space to layer coordinates ({control.layer_space})</source>
      <translation>Projizieren Sie dazu die Startpunkte in ein geographisches KBS um und stellen Sie den Rechenraum auf Layerkoordinaten ({control.layer_space})</translation>
    </message>
    <message>
      <source>To do so, choose a geographic CRS such as EPSG:4326 in {control.target_crs}, and set the space to layer coordinates ({control.layer_space})</source>
      <translation>Wählen Sie dazu unter {control.target_crs} ein geographisches KBS wie EPSG:4326 und stellen Sie den Rechenraum auf Layerkoordinaten ({control.layer_space})</translation>
    </message>
    <message>
      <source>feet to metres</source>
      <translation>Fuß in Meter</translation>
    </message>
    <message>
      <source>metres to feet</source>
      <translation>Metern in Fuß</translation>
    </message>
    <message>
      <source>inches to metres</source>
      <translation>Zoll in Meter</translation>
    </message>
    <message>
      <source>metres to inches</source>
      <translation>Metern in Zoll</translation>
    </message>
    <message>
      <source>yards to metres</source>
      <translation>Yards in Meter</translation>
    </message>
    <message>
      <source>metres to yards</source>
      <translation>Metern in Yards</translation>
    </message>
    <message>
      <source>inches to feet</source>
      <translation>Zoll in Fuß</translation>
    </message>
    <message>
      <source>feet to inches</source>
      <translation>Fuß in Zoll</translation>
    </message>
    <message>
      <source>millimetres to metres</source>
      <translation>Millimetern in Meter</translation>
    </message>
    <message>
      <source>metres to millimetres</source>
      <translation>Metern in Millimeter</translation>
    </message>
    <message>
      <source>centimetres to metres</source>
      <translation>Zentimetern in Meter</translation>
    </message>
    <message>
      <source>metres to centimetres</source>
      <translation>Metern in Zentimeter</translation>
    </message>
    <message>
      <source>millimetres to feet</source>
      <translation>Millimetern in Fuß</translation>
    </message>
    <message>
      <source>feet to millimetres</source>
      <translation>Fuß in Millimeter</translation>
    </message>
    <message>
      <source>centimetres to feet</source>
      <translation>Zentimetern in Fuß</translation>
    </message>
    <message>
      <source>feet to centimetres</source>
      <translation>Fuß in Zentimeter</translation>
    </message>
    <message>
      <source>kilometres to metres</source>
      <translation>Kilometern in Meter</translation>
    </message>
    <message>
      <source>metres to kilometres</source>
      <translation>Metern in Kilometer</translation>
    </message>
    <message>
      <source>north–south</source>
      <translation>Nord–Süd</translation>
    </message>
    <message>
      <source>northeast–southwest</source>
      <translation>Nordost–Südwest</translation>
    </message>
    <message>
      <source>east–west</source>
      <translation>Ost–West</translation>
    </message>
    <message>
      <source>southeast–northwest</source>
      <translation>Südost–Nordwest</translation>
    </message>
    <message>
      <source>There is no such file. Check the path.</source>
      <translation>Diese Datei gibt es nicht. Prüfen Sie den Pfad.</translation>
    </message>
    <message>
      <source>The file cannot be read: {cause}. Check its permissions.</source>
      <translation>Die Datei kann nicht gelesen werden: {cause}. Prüfen Sie ihre Berechtigungen.</translation>
    </message>
    <message>
      <source>The file is larger than the limit of {limit} MiB. Check that it is the right one, or split it.</source>
      <translation>Die Datei überschreitet die Grenze von {limit} MiB. Prüfen Sie, ob es die richtige ist, oder teilen Sie sie auf.</translation>
    </message>
    <message>
      <source>This is a binary or damaged file, not text. Choose a text file.</source>
      <translation>Dies ist eine binäre oder beschädigte Datei, kein Text. Wählen Sie eine Textdatei.</translation>
    </message>
    <message>
      <source>The encoding “{name}” is unknown. Give one such as cp1250 or utf-8.</source>
      <translation>Die Kodierung „{name}“ ist unbekannt. Geben Sie etwa cp1250 oder utf-8 an.</translation>
    </message>
    <message>
      <source>The file is not in the encoding “{name}”. Give the right one, or none.</source>
      <translation>Die Datei hat nicht die Kodierung „{name}“. Geben Sie die richtige oder keine an.</translation>
    </message>
    <message>
      <source>Line {line} is longer than the limit of {limit} characters. Write one point on each line.</source>
      <translation>Zeile {line} überschreitet die Grenze von {limit} Zeichen. Schreiben Sie einen Punkt je Zeile.</translation>
    </message>
    <message>
      <source>The file is not Unicode, so it was read as Windows-1252. If letters look wrong, save it as UTF-8 or import it with {control.encoding}.</source>
      <translation>Die Datei ist nicht in Unicode und wurde daher als Windows-1252 gelesen. Falls Buchstaben falsch aussehen, speichern Sie sie als UTF-8 oder importieren Sie sie mit {control.encoding}.</translation>
    </message>
    <message>
      <source>No line near the top has two numbers in separate columns. Check that this is a coordinate list or a matrix, separated by commas, semicolons, tabs or spaces.</source>
      <translation>Keine Zeile am Dateianfang hat zwei Zahlen in getrennten Spalten. Prüfen Sie, ob dies eine Koordinatenliste oder Matrix ist, getrennt durch Kommas, Semikolons, Tabulatoren oder Leerzeichen.</translation>
    </message>
    <message>
      <source>Line {line} opens a quotation mark and does not close it. Close or remove it.</source>
      <translation>Zeile {line} öffnet ein Anführungszeichen und schließt es nicht. Schließen oder entfernen Sie es.</translation>
    </message>
    <message>
      <source>Line {line}, column {column}: “{text}” is not a number. Correct it.</source>
      <translation>Zeile {line}, Spalte {column}: „{text}“ ist keine Zahl. Korrigieren Sie den Wert.</translation>
    </message>
    <message>
      <source>Line {line}, column {column}: in “{text}” the mark could be a decimal mark or a thousands separator. Remove the thousands separators, or import the file with {control.decimal_mark}.</source>
      <translation>Zeile {line}, Spalte {column}: In „{text}“ kann das Zeichen ein Dezimal- oder ein Tausendertrennzeichen sein. Entfernen Sie die Tausendertrennzeichen oder importieren Sie die Datei mit {control.decimal_mark}.</translation>
    </message>
    <message>
      <source>Line {line}: spaces seem to separate both the columns and the thousands. Separate the columns by semicolons or tabs.</source>
      <translation>Zeile {line}: Leerzeichen scheinen sowohl die Spalten als auch die Tausender zu trennen. Trennen Sie die Spalten durch Semikolons oder Tabulatoren.</translation>
    </message>
    <message>
      <source>Commas may separate both the columns and the decimals, since every value is whole. Separate the columns by semicolons, or name them in a header or with {control.columns}.</source>
      <translation>Kommas trennen möglicherweise sowohl die Spalten als auch die Dezimalstellen, da alle Werte ganzzahlig sind. Trennen Sie die Spalten durch Semikolons oder benennen Sie sie in einer Kopfzeile oder mit {control.columns}.</translation>
    </message>
    <message>
      <source>Line {line} has {count} cells instead of {expected}. Look for a separator inside a number or an ID, and put such cells in quotation marks.</source>
      <translation>Zeile {line} hat {count} Zellen statt {expected}. Suchen Sie nach einem Trennzeichen in einer Zahl oder ID und setzen Sie solche Zellen in Anführungszeichen.</translation>
    </message>
    <message>
      <source>Line {line}: x or y is missing. Complete or remove the line.</source>
      <translation>Zeile {line}: x oder y fehlt. Vervollständigen oder entfernen Sie die Zeile.</translation>
    </message>
    <message>
      <source>{control.columns} is “{text}”, which lacks x or y. Write it like id,y,x,z.</source>
      <translation>{control.columns} ist „{text}“; darin fehlt x oder y. Schreiben Sie etwa id,y,x,z.</translation>
    </message>
    <message>
      <source>The header ({names}) does not say which columns are east and north. Rename them, or import the file with {control.columns}: perhaps {columns} if east comes first, or {north_first} if north does.</source>
      <translation>Die Kopfzeile ({names}) sagt nicht, welche Spalten Ost und Nord sind. Benennen Sie sie um oder importieren Sie die Datei mit {control.columns}: vielleicht {columns}, wenn Ost zuerst steht, oder {north_first}, wenn Nord zuerst steht.</translation>
    </message>
    <message>
      <source>The header ({names}) was only partly understood. Call the coordinates East and North, or import the file with {control.columns}, perhaps {columns}, where x is east and y is north.</source>
      <translation>Die Kopfzeile ({names}) wurde nur teilweise verstanden. Nennen Sie die Koordinaten Ost und Nord oder importieren Sie die Datei mit {control.columns}, vielleicht {columns}, wobei x Ost und y Nord ist.</translation>
    </message>
    <message>
      <source>The header ({names}) leaves no two columns of numbers that could be east and north. Check that the file has both, and call them East and North.</source>
      <translation>Die Kopfzeile ({names}) lässt keine zwei Zahlenspalten übrig, die Ost und Nord sein könnten. Prüfen Sie, ob die Datei beide enthält, und nennen Sie sie Ost und Nord.</translation>
    </message>
    <message>
      <source>The column “{name}” may count westwards or southwards. If it does, change the signs of its values, unless the CRS itself counts that way. Then call the coordinates East and North, or name them with {control.columns}.</source>
      <translation>Die Spalte „{name}“ zählt möglicherweise nach Westen oder Süden. Kehren Sie in diesem Fall die Vorzeichen ihrer Werte um, sofern nicht das KBS selbst so zählt. Nennen Sie die Koordinaten dann Ost und Nord oder benennen Sie sie mit {control.columns}.</translation>
    </message>
    <message>
      <source>Several columns could have the same meaning: {names}. Rename all but one, or import the file with {control.columns}, perhaps {columns}, where x is east and y is north.</source>
      <translation>Mehrere Spalten könnten dieselbe Bedeutung haben: {names}. Benennen Sie alle bis auf eine um oder importieren Sie die Datei mit {control.columns}, vielleicht {columns}, wobei x Ost und y Nord ist.</translation>
    </message>
    <message>
      <source>It is not clear which columns are the ID, x and y in “{text}”. Add a header with one word for each column, or import the file with {control.columns}, perhaps {columns}, where x is east and y is north.</source>
      <translation>Es ist unklar, welche Spalten in „{text}“ ID, x und y sind. Ergänzen Sie eine Kopfzeile mit einem Wort je Spalte oder importieren Sie die Datei mit {control.columns}, vielleicht {columns}, wobei x Ost und y Nord ist.</translation>
    </message>
    <message>
      <source>The file does not have two sets of coordinates on each line. Ask for one layer only, or give {control.columns}, such as id,source_x,source_y,target_x,target_y.</source>
      <translation>Die Datei hat nicht in jeder Zeile zwei Koordinatensätze. Fordern Sie nur einen Layer an oder geben Sie {control.columns} an, etwa id,source_x,source_y,target_x,target_y.</translation>
    </message>
    <message>
      <source>Line {line}: “{text}” should say whether the point is on. Write 1 or 0.</source>
      <translation>Zeile {line}: „{text}“ sollte angeben, ob der Punkt aktiv ist. Schreiben Sie 1 oder 0.</translation>
    </message>
    <message>
      <source>Every point in the file is switched off. Switch some on.</source>
      <translation>Alle Punkte in der Datei sind deaktiviert. Aktivieren Sie einige.</translation>
    </message>
    <message>
      <source>These lines are switched off in the file and were left out: {lines}.</source>
      <translation>Diese Zeilen sind in der Datei deaktiviert und wurden weggelassen: {lines}.</translation>
    </message>
    <message>
      <source>These lines hold numbers but are comments, and were left out: {lines}.</source>
      <translation>Diese Zeilen enthalten Zahlen, sind aber Kommentare und wurden weggelassen: {lines}.</translation>
    </message>
    <message>
      <source>Line {line} has a cell too many, probably from a space in its ID. Remove the space, or put the ID in quotes.</source>
      <translation>Zeile {line} hat eine Zelle zu viel, wohl wegen eines Leerzeichens in der ID. Entfernen Sie das Leerzeichen, oder setzen Sie die ID in Anführungszeichen.</translation>
    </message>
    <message>
      <source>Line {line} was taken as a title and left out: “{text}”.</source>
      <translation>Zeile {line} wurde als Titel aufgefasst und weggelassen: „{text}“.</translation>
    </message>
    <message>
      <source>The file has no ID column, so its points are numbered from 1.</source>
      <translation>Die Datei hat keine ID-Spalte, daher werden ihre Punkte ab 1 nummeriert.</translation>
    </message>
    <message>
      <source>The first column has decimals and no name, so it could be an ID or a coordinate. Check how it was read, and correct that with a header or {control.columns}.</source>
      <translation>Die erste Spalte hat Dezimalstellen und keinen Namen, kann also eine ID oder eine Koordinate sein. Prüfen Sie, wie sie gelesen wurde, und korrigieren Sie das mit einer Kopfzeile oder {control.columns}.</translation>
    </message>
    <message>
      <source>The header has y before x, as surveyors write it when x is north. The column x was read as east; if it is north, import the file with {control.columns}, such as id,x,y,z.</source>
      <translation>In der Kopfzeile steht y vor x, wie in der Vermessung üblich, wenn x der Hochwert ist. Die Spalte x wurde als Rechtswert gelesen; ist sie der Hochwert, importieren Sie die Datei mit {control.columns}, etwa id,x,y,z.</translation>
    </message>
    <message>
      <source>The file is empty. Check that it is the right one, and that it was saved.</source>
      <translation>Die Datei ist leer. Prüfen Sie, ob es die richtige ist und ob sie gespeichert wurde.</translation>
    </message>
    <message>
      <source>No header was found above the numbers. Add a line that names the columns.</source>
      <translation>Über den Zahlen steht keine Kopfzeile. Ergänzen Sie eine Zeile, die die Spalten benennt.</translation>
    </message>
    <message>
      <source>Line {line}, column {column}: “{text}” is not an angle that suits this column. Check its unit, its minutes and seconds, and its hemisphere: N or S for a latitude, E or W for a longitude.</source>
      <translation>Zeile {line}, Spalte {column}: „{text}“ ist kein Winkel, der zu dieser Spalte passt. Prüfen Sie Einheit, Minuten und Sekunden sowie die Halbkugel: N oder S für eine Breite, E oder W für eine Länge.</translation>
    </message>
    <message>
      <source>Line {line} seems to lack a cell before its coordinates. Fill it in, or separate the columns by semicolons.</source>
      <translation>In Zeile {line} scheint vor den Koordinaten eine Zelle zu fehlen. Ergänzen Sie sie oder trennen Sie die Spalten mit Semikolons.</translation>
    </message>
    <message>
      <source>The unit “{unit}” of the column “{name}” is unknown, ambiguous or does not suit it. Write one such as [m], [mm], [ft], [deg] or [gon], in the header or in {control.columns}.</source>
      <translation>Die Einheit „{unit}“ der Spalte „{name}“ ist unbekannt, mehrdeutig oder passt nicht zu ihr. Schreiben Sie etwa [m], [mm], [ft], [deg] oder [gon] in die Kopfzeile oder in {control.columns}.</translation>
    </message>
    <message>
      <source>Line {line}: it is not clear which unit belongs to which column. Write each after its column's name, as in z [mm].</source>
      <translation>Zeile {line}: Es ist unklar, welche Einheit zu welcher Spalte gehört. Schreiben Sie jede hinter den Namen ihrer Spalte, etwa z [mm].</translation>
    </message>
    <message>
      <source>The column “{name}” is in {unit}, but x and y name no unit. Give theirs in the header or in {control.columns}, as in x [m].</source>
      <translation>Die Spalte „{name}“ ist in {unit}, aber x und y nennen keine Einheit. Geben Sie diese in der Kopfzeile oder in {control.columns} an, etwa x [m].</translation>
    </message>
    <message>
      <source>The column “{name}” is in feet, and x and y were taken to be so too. If they are not, give their unit in the header or in {control.columns}, as in x [m].</source>
      <translation>Die Spalte „{name}“ ist in Fuß, und für x und y wurde dasselbe angenommen. Andernfalls geben Sie deren Einheit in der Kopfzeile oder in {control.columns} an, etwa x [m].</translation>
    </message>
    <message>
      <source>The column “{name}” was converted from {old} to {new}.</source>
      <translation>Die Spalte „{name}“ wurde von {old} in {new} umgerechnet.</translation>
    </message>
    <message>
      <source>Degrees, minutes, seconds and hemispheres were converted to decimal degrees.</source>
      <translation>Grad, Minuten, Sekunden und Halbkugeln wurden in Dezimalgrad umgerechnet.</translation>
    </message>
    <message>
      <source>The grid coordinates were used, and these columns were kept as attributes: {names}.</source>
      <translation>Die Gitterkoordinaten wurden verwendet und diese Spalten als Attribute behalten: {names}.</translation>
    </message>
    <message>
      <source>The coordinates in {taken} were used, and these columns were kept as attributes: {names}.</source>
      <translation>Die Koordinaten in {taken} wurden verwendet und diese Spalten als Attribute behalten: {names}.</translation>
    </message>
    <message>
      <source>The heights were taken from “{name}”, which suits the coordinates best, and not from: {names}.</source>
      <translation>Die Höhen stammen aus „{name}“, was am besten zu den Koordinaten passt, und nicht aus: {names}.</translation>
    </message>
    <message>
      <source>By their names, the columns {source} are the source, and {target} are the target.</source>
      <translation>Ihren Namen nach sind die Spalten {source} das Startsystem und {target} das Zielsystem.</translation>
    </message>
    <message>
      <source>The columns {source} come first and so are the source, and {target} are the target. To change that, put source_ and target_ before the names.</source>
      <translation>Die Spalten {source} stehen zuerst und sind daher das Startsystem, {target} das Zielsystem. Um das zu ändern, stellen Sie den Namen source_ und target_ voran.</translation>
    </message>
    <message>
      <source>The file has coordinates in two systems ({names}), and was read as pairs. To read only one of them, import the file with {control.columns}.</source>
      <translation>Die Datei enthält Koordinaten in zwei Systemen ({names}) und wurde als Punktpaare gelesen. Um nur eines davon zu lesen, importieren Sie die Datei mit {control.columns}.</translation>
    </message>
    <message>
      <source>Nothing says which angle is the latitude, so the first was taken. If it is the longitude, add a header or hemispheres.</source>
      <translation>Nichts sagt, welcher Winkel die Breite ist, daher wurde der erste genommen. Ist er die Länge, ergänzen Sie eine Kopfzeile oder die Halbkugeln.</translation>
    </message>
    <message>
      <source>Column {column} has only whole numbers, and was read as heights. If it holds codes, say so with a header or {control.columns}.</source>
      <translation>Spalte {column} enthält nur ganze Zahlen und wurde als Höhe gelesen. Enthält sie Codes, geben Sie das mit einer Kopfzeile oder {control.columns} an.</translation>
    </message>
    <message>
      <source>The column “{name}” was kept as an attribute. If it holds the points' heights, call it z in the header or in {control.columns}.</source>
      <translation>Die Spalte „{name}“ wurde als Attribut behalten. Enthält sie die Höhen der Punkte, nennen Sie sie in der Kopfzeile oder in {control.columns} z.</translation>
    </message>
    <message>
      <source>These lines were taken as totals or averages, and left out: {lines}.</source>
      <translation>Diese Zeilen wurden als Summen oder Mittelwerte aufgefasst und weggelassen: {lines}.</translation>
    </message>
    <message>
      <source>No matrix was found. Write rows of numbers, either bare or with labels such as P7:x in the first row and column.</source>
      <translation>Es wurde keine Matrix gefunden. Schreiben Sie Zeilen von Zahlen, entweder ohne Bezeichnungen oder mit solchen wie P7:x in der ersten Zeile und Spalte.</translation>
    </message>
    <message>
      <source>Line {line}, with {count} numbers, does not belong in a matrix of the size {expected} × {expected}. Give the full, square matrix.</source>
      <translation>Zeile {line} mit {count} Zahlen passt nicht in eine Matrix der Größe {expected} × {expected}. Geben Sie die volle, quadratische Matrix an.</translation>
    </message>
    <message>
      <source>The matrix has {count} rows, but {expected} columns. Give the full, square matrix.</source>
      <translation>Die Matrix hat {count} Zeilen, aber {expected} Spalten. Geben Sie die volle, quadratische Matrix an.</translation>
    </message>
    <message>
      <source>Line {line}: the label “{text}” is repeated, malformed or not in the first row. Write each label once in the first row and column, such as P7:x.</source>
      <translation>Zeile {line}: Die Bezeichnung „{text}“ ist doppelt, fehlerhaft oder fehlt in der ersten Zeile. Schreiben Sie jede Bezeichnung, etwa P7:x, je einmal in die erste Zeile und Spalte.</translation>
    </message>
    <message>
      <source>This is not a transformation file. Choose the .json file that fit, estimate, define or combine wrote.</source>
      <translation>Dies ist keine Transformationsdatei. Wählen Sie die .json-Datei, die fit, estimate, define oder combine geschrieben hat.</translation>
    </message>
    <message>
      <source>The transformation file is cut short or is not valid JSON at line {line}. Restore it, or make it again.</source>
      <translation>Die Transformationsdatei ist abgeschnitten oder in Zeile {line} kein gültiges JSON. Stellen Sie sie wieder her oder erzeugen Sie sie neu.</translation>
    </message>
    <message>
      <source>The file is nested deeper than the limit of {limit} levels, so it is not a transformation file. Choose another.</source>
      <translation>Die Datei ist tiefer als die zulässigen {limit} Ebenen verschachtelt und daher keine Transformationsdatei. Wählen Sie eine andere.</translation>
    </message>
    <message>
      <source>The transformation file has the format version {version}, which is newer than this plugin. Update the plugin.</source>
      <translation>Die Transformationsdatei hat die Formatversion {version}, die neuer ist als diese Erweiterung. Aktualisieren Sie die Erweiterung.</translation>
    </message>
    <message>
      <source>“{key}” is missing or not valid in the transformation file. Restore the file, or make it again.</source>
      <translation>„{key}“ fehlt in der Transformationsdatei oder ist ungültig. Stellen Sie die Datei wieder her oder erzeugen Sie sie neu.</translation>
    </message>
    <message>
      <source>“{key}” appears twice in the transformation file. Remove one.</source>
      <translation>„{key}“ steht zweimal in der Transformationsdatei. Entfernen Sie einen Eintrag.</translation>
    </message>
    <message>
      <source>“{key}” in the transformation file must be {shape} finite numbers, without NaN or text. Restore the file, or make it again.</source>
      <translation>„{key}“ in der Transformationsdatei muss aus {shape} endlichen Zahlen bestehen, ohne NaN oder Text. Stellen Sie die Datei wieder her oder erzeugen Sie sie neu.</translation>
    </message>
    <message>
      <source>The matrix is singular: it would flatten every layer and has no inverse. Check its values.</source>
      <translation>Die Matrix ist singulär: Sie würde jeden Layer flach drücken und hat keine Inverse. Prüfen Sie ihre Werte.</translation>
    </message>
    <message>
      <source>Step {number} of the transformation file is of the unknown type “{name}”. Update the plugin, or restore the file.</source>
      <translation>Schritt {number} der Transformationsdatei hat den unbekannten Typ „{name}“. Aktualisieren Sie die Erweiterung, oder stellen Sie die Datei wieder her.</translation>
    </message>
    <message>
      <source>Step {number} of the transformation file is damaged: “{key}” is missing or not valid. Restore the file, or make it again.</source>
      <translation>Schritt {number} der Transformationsdatei ist beschädigt: „{key}“ fehlt oder ist ungültig. Stellen Sie die Datei wieder her, oder erstellen Sie sie neu.</translation>
    </message>
    <message>
      <source>Step {number} of the transformation file does not start or end in the CRS that the rest of the file gives it. Restore the file, or make it again.</source>
      <translation>Schritt {number} der Transformationsdatei beginnt oder endet nicht in dem KBS, das die übrige Datei ihm vorgibt. Stellen Sie die Datei wieder her, oder erstellen Sie sie neu.</translation>
    </message>
    <message>
      <source>This needs a transformation that is a single matrix, but this one is projective or has several steps. Use a transformation without such steps.</source>
      <translation>Dafür ist eine Transformation nötig, die aus einer einzigen Matrix besteht, aber diese ist projektiv oder hat mehrere Schritte. Verwenden Sie eine Transformation ohne solche Schritte.</translation>
    </message>
    <message>
      <source>This transformation converts between CRSs, which needs PROJ. Apply it with the plugin's algorithms in QGIS, or export it as a PROJ pipeline.</source>
      <translation>Diese Transformation rechnet zwischen KBS um, wofür PROJ nötig ist. Wenden Sie sie mit den Algorithmen der Erweiterung in QGIS an, oder exportieren Sie sie als PROJ-Pipeline.</translation>
    </message>
    <message>
      <source>One transformation is geocentric and the other is in layer coordinates, so joining them takes PROJ. Use the algorithm “Combine or invert transformations”.</source>
      <translation>Eine Transformation ist geozentrisch und die andere in Layerkoordinaten, daher braucht ihre Verkettung PROJ. Verwenden Sie den Algorithmus „Transformationen verketten oder umkehren“.</translation>
    </message>
    <message>
      <source>The transformation file has no covariance: it was defined, or fitted without redundancy. Switch off {control.add_sigma}, or fit with more points.</source>
      <translation>Die Transformationsdatei hat keine Kovarianz: Sie wurde aus Parametern definiert oder ohne Redundanz berechnet. Schalten Sie {control.add_sigma} aus oder gleichen Sie mit mehr Punkten aus.</translation>
    </message>
    <message>
      <source>The transformation file has no control points, so there are no residuals to distribute. Use a file from fit or estimate, or switch off {control.distribution}.</source>
      <translation>Die Transformationsdatei hat keine Passpunkte, daher gibt es keine Restklaffungen zu verteilen. Verwenden Sie eine Datei aus fit oder estimate oder stellen Sie {control.distribution} auf „Keine Verteilung“.</translation>
    </message>
    <message>
      <source>The correlation length is {value}. Give a positive distance.</source>
      <translation>Die Korrelationslänge ist {value}. Geben Sie einen positiven Abstand an.</translation>
    </message>
    <message>
      <source>This method takes at most {limit} control points, and there are {count}. Choose inverse distance or a polynomial.</source>
      <translation>Dieses Verfahren erlaubt höchstens {limit} Passpunkte, es sind aber {count}. Wählen Sie „Inverse Distanz“ oder ein Polynom.</translation>
    </message>
    <message>
      <source>These control points lie at nearly the same position with different residuals, so they cannot all land on their targets: {ids}. Fit again with one of each pair excluded.</source>
      <translation>Diese Passpunkte liegen fast an derselben Stelle, haben aber verschiedene Restklaffungen und können daher nicht alle auf ihre Zielpunkte fallen: {ids}. Schließen Sie je Paar einen aus und gleichen Sie erneut aus.</translation>
    </message>
    <message>
      <source>A polynomial of degree {degree} needs at least {needed} control points, for the plan and for any heights, and there are {count}. Add points, or choose another distribution.</source>
      <translation>Ein Polynom {degree}. Grades braucht mindestens {needed} Passpunkte, für die Lage und für etwaige Höhen; es sind aber {count}. Fügen Sie Punkte hinzu oder wählen Sie eine andere Verteilung.</translation>
    </message>
    <message>
      <source>The control points lie on too few lines or on one curve, such as a circle, so they cannot determine a polynomial of degree {degree}. Add points between and beside them, or choose another distribution.</source>
      <translation>Die Passpunkte liegen auf zu wenigen Geraden oder auf einer Kurve, etwa einem Kreis, und bestimmen daher kein Polynom {degree}. Grades. Fügen Sie Punkte dazwischen und daneben hinzu oder wählen Sie eine andere Verteilung.</translation>
    </message>
    <message>
      <source>The polynomial grows so fast here that it cannot be inverted. Keep to the area of the control points, or choose another distribution.</source>
      <translation>Das Polynom wächst hier so schnell, dass es keinen Rückweg gibt. Bleiben Sie im Gebiet der Passpunkte oder wählen Sie eine andere Verteilung.</translation>
    </message>
    <message>
      <source>The distributed residuals fold the plane, so the transformation cannot be inverted. Fit again without the points whose residuals are as large as their spacing.</source>
      <translation>Die verteilten Restklaffungen falten die Ebene, daher gibt es keine Rücktransformation. Gleichen Sie erneut ohne die Punkte aus, deren Restklaffungen so groß sind wie ihr Abstand zueinander.</translation>
    </message>
    <message>
      <source>A geometry has the unknown WKB type {code}. Convert the layer to multi-part geometries.</source>
      <translation>Eine Geometrie hat den unbekannten WKB-Typ {code}. Wandeln Sie den Layer in mehrteilige Geometrien um.</translation>
    </message>
    <message>
      <source>An IFC map conversion cannot hold a tilt, a shear or a mirror. Fit a similarity in 2D with height offset, or export the PROJ pipeline or the 4×4 matrix.</source>
      <translation>Eine IFC Map Conversion kann keine Neigung, Scherung oder Spiegelung darstellen. Berechnen Sie eine Ähnlichkeitstransformation in „2D mit Höhenversatz“ oder exportieren Sie die PROJ-Pipeline oder die 4×4-Matrix.</translation>
    </message>
    <message>
      <source>“{text}” is not a towgs84 list. Give 3 or 7 numbers with decimal points, separated by commas.</source>
      <translation>„{text}“ ist keine towgs84-Liste. Geben Sie 3 oder 7 Zahlen mit Dezimalpunkt an, durch Kommas getrennt.</translation>
    </message>
    <message>
      <source>The definition uses “{name}”, which one matrix cannot hold. Give a PROJ helmert, molobadekas or affine step, a +towgs84= list, or the code of a Helmert operation.</source>
      <translation>Die Definition verwendet „{name}“, was eine einzelne Matrix nicht darstellen kann. Geben Sie einen PROJ-Schritt helmert, molobadekas oder affine, eine Liste mit +towgs84= oder den Code einer Helmert-Operation an.</translation>
    </message>
    <message>
      <source>“+{option}” has no meaning in this definition. Correct or remove it.</source>
      <translation>„+{option}“ hat in dieser Definition keine Bedeutung. Korrigieren oder entfernen Sie die Option.</translation>
    </message>
    <message>
      <source>“+{option}” appears twice in the definition. Remove one.</source>
      <translation>„+{option}“ steht zweimal in der Definition. Entfernen Sie eine Angabe.</translation>
    </message>
    <message>
      <source>“+{option}={text}” is not a number. Write it with a decimal point and without a unit.</source>
      <translation>„+{option}={text}“ ist keine Zahl. Schreiben Sie den Wert mit Dezimalpunkt und ohne Einheit.</translation>
    </message>
    <message>
      <source>The definition changes with time, and a transformation file does not. Give the epoch of your coordinates as a decimal year, such as 2024.5 ({control.epoch}).</source>
      <translation>Die Definition ist zeitabhängig, eine Transformationsdatei nicht. Geben Sie die Epoche Ihrer Koordinaten als Dezimaljahr wie 2024.5 an ({control.epoch}).</translation>
    </message>
    <message>
      <source>The definition has rates, but not the year from which they count. Add +t_epoch=, as its publisher states.</source>
      <translation>Die Definition hat Änderungsraten, nennt aber nicht das Jahr, ab dem sie zählen. Ergänzen Sie +t_epoch=, wie vom Herausgeber angegeben.</translation>
    </message>
    <message>
      <source>The pipeline's push and pop steps do not come in pairs. Paste the whole pipeline.</source>
      <translation>Die Schritte push und pop der Pipeline bilden keine Paare. Fügen Sie die ganze Pipeline ein.</translation>
    </message>
    <message>
      <source>The definition does not say which way its angles turn. Add +convention=position_vector or +convention=coordinate_frame, as its publisher states.</source>
      <translation>Die Definition nennt den Drehsinn ihrer Winkel nicht. Ergänzen Sie +convention=position_vector oder +convention=coordinate_frame, wie vom Herausgeber angegeben.</translation>
    </message>
    <message>
      <source>A 4×4 matrix has 16 numbers, but {count} were found. Give all four rows, without thousands separators. The last row is 0 0 0 1.</source>
      <translation>Eine 4×4-Matrix hat 16 Zahlen, gefunden wurden aber {count}. Geben Sie alle vier Zeilen ohne Tausendertrennzeichen an. Die letzte Zeile ist 0 0 0 1.</translation>
    </message>
    <message>
      <source>The rows of the matrix have {counts} numbers. Give four in each.</source>
      <translation>Die Zeilen der Matrix haben {counts} Zahlen. Geben Sie in jeder vier an.</translation>
    </message>
    <message>
      <source>“{text}” in the matrix is not a number, or is ambiguous. Write all numbers with a decimal point and without thousands separators, and put spaces between them.</source>
      <translation>„{text}“ in der Matrix ist keine Zahl oder mehrdeutig. Schreiben Sie alle Zahlen mit Dezimalpunkt und ohne Tausendertrennzeichen, und setzen Sie Leerzeichen dazwischen.</translation>
    </message>
    <message>
      <source>The last row of the matrix is “{text}”, but must be 0 0 0 1. Any other row describes a perspective or a scale, which programs apply differently. Check the matrix, and give it row by row.</source>
      <translation>Die letzte Zeile der Matrix ist „{text}“, muss aber 0 0 0 1 sein. Jede andere Zeile beschreibt eine Perspektive oder einen Maßstab, was Programme verschieden anwenden. Prüfen Sie die Matrix und geben Sie sie zeilenweise an.</translation>
    </message>
    <message>
      <source>The last row of the matrix is not 0 0 0 1, but its last column is. It is read as transposed, with the translation in the last row. PDAL and CloudCompare would not read it so. Check a known point.</source>
      <translation>Nicht die letzte Zeile der Matrix ist 0 0 0 1, sondern ihre letzte Spalte. Sie wird als transponiert gelesen, mit der Translation in der letzten Zeile. PDAL und CloudCompare würden sie nicht so lesen. Prüfen Sie einen bekannten Punkt.</translation>
    </message>
    <message>
      <source>The matrix fits its model only to within its rounding, which changes lengths by up to {ppm} ppm. It is used exactly as it is written.</source>
      <translation>Die Matrix entspricht ihrem Modell nur im Rahmen ihrer Rundung, die Längen um bis zu {ppm} ppm ändert. Sie wird genau so verwendet, wie sie geschrieben ist.</translation>
    </message>
    <message>
      <source>The matrix seems to be rounded to very few digits, which changes lengths by up to {ppm} ppm. It is used exactly as it is written. Give more digits if you have them: CloudCompare's console shows 12 decimals.</source>
      <translation>Die Matrix scheint auf sehr wenige Stellen gerundet zu sein, was Längen um bis zu {ppm} ppm ändert. Sie wird genau so verwendet, wie sie geschrieben ist. Geben Sie nach Möglichkeit mehr Stellen an: Die Konsole von CloudCompare zeigt 12 Dezimalstellen.</translation>
    </message>
    <message>
      <source>The text mentions a global shift. CloudCompare's matrix then usually acts on the shifted coordinates, and not on those in the file. The shift is not applied here. Check a known point.</source>
      <translation>Der Text erwähnt einen Global Shift. Die Matrix von CloudCompare wirkt dann meist auf die verschobenen Koordinaten und nicht auf die in der Datei. Die Verschiebung wird hier nicht angewendet. Prüfen Sie einen bekannten Punkt.</translation>
    </message>
    <message>
      <source>The text holds more than one transformation, or repeats a value. Paste only the one that you mean.</source>
      <translation>Der Text enthält mehr als eine Transformation oder wiederholt einen Wert. Fügen Sie nur die gemeinte ein.</translation>
    </message>
    <message>
      <source>The definition is cut short or is not valid JSON at line {line}. Paste all of it, with decimal points and without comments.</source>
      <translation>Die Definition ist abgeschnitten oder in Zeile {line} kein gültiges JSON. Fügen Sie sie vollständig ein, mit Dezimalpunkten und ohne Kommentare.</translation>
    </message>
    <message>
      <source>The JSON holds neither the matrix of a PDAL stage filters.transformation nor the attributes of an IFC map conversion. Give one of these.</source>
      <translation>Das JSON enthält weder die Matrix einer PDAL-Stufe filters.transformation noch die Attribute einer IFC Map Conversion. Geben Sie eines von beiden an.</translation>
    </message>
    <message>
      <source>The PDAL pipeline has “{name}”, so its matrix alone may give another result. Remove that, or paste only the matrix.</source>
      <translation>Die PDAL-Pipeline enthält „{name}“, sodass ihre Matrix allein ein anderes Ergebnis liefern kann. Entfernen Sie das oder fügen Sie nur die Matrix ein.</translation>
    </message>
    <message>
      <source>The SQL is not one call of ST_Affine with a column and 6 or 12 plain numbers. Paste only that call, with or without ST_SetSRID around it.</source>
      <translation>Das SQL ist kein einzelner Aufruf von ST_Affine mit einer Spalte und 6 oder 12 einfachen Zahlen. Fügen Sie nur diesen Aufruf ein, mit oder ohne umgebendes ST_SetSRID.</translation>
    </message>
    <message>
      <source>A triangulation (tinshift) is not one matrix, and only approximates the transformation that was exported. Use the original transformation file.</source>
      <translation>Eine Triangulation (tinshift) ist keine einzelne Matrix und nähert die exportierte Transformation nur an. Verwenden Sie die ursprüngliche Transformationsdatei.</translation>
    </message>
    <message>
      <source>The IFC text has no IFCMAPCONVERSION and no ePSet_MapConversion. Export the model with its map conversion, or fit it to control points.</source>
      <translation>Der IFC-Text enthält weder IFCMAPCONVERSION noch ePSet_MapConversion. Exportieren Sie das Modell mit seiner Map Conversion oder passen Sie es über Passpunkte ein.</translation>
    </message>
    <message>
      <source>{name} is cut short or damaged in the IFC text. Paste its whole line, or give the path of the file.</source>
      <translation>{name} ist im IFC-Text abgeschnitten oder beschädigt. Fügen Sie die ganze Zeile ein oder geben Sie den Pfad der Datei an.</translation>
    </message>
    <message>
      <source>{name} has {count} attributes instead of {expected}. Paste the whole line, with decimal points and with $ for an unset value.</source>
      <translation>{name} hat {count} statt {expected} Attribute. Fügen Sie die ganze Zeile ein, mit Dezimalpunkten und mit $ für einen nicht gesetzten Wert.</translation>
    </message>
    <message>
      <source>“{name}” is not an attribute of an IFC map conversion. Use these: {names}.</source>
      <translation>„{name}“ ist kein Attribut einer IFC Map Conversion. Verwenden Sie diese: {names}.</translation>
    </message>
    <message>
      <source>{name} of the IFC map conversion is missing or not valid. Give a number, which must be positive for a scale or a factor.</source>
      <translation>{name} der IFC Map Conversion fehlt oder ist ungültig. Geben Sie eine Zahl an, die für einen Maßstab oder Faktor positiv sein muss.</translation>
    </message>
    <message>
      <source>XAxisAbscissa and XAxisOrdinate do not give a direction. Give both, such as 1 and 0 for no rotation.</source>
      <translation>XAxisAbscissa und XAxisOrdinate ergeben keine Richtung. Geben Sie beide an, etwa 1 und 0 für keine Rotation.</translation>
    </message>
    <message>
      <source>{crs} has no datum, so its coordinates cannot be converted to another CRS. Make the transformation again with the true CRS.</source>
      <translation>{crs} hat kein Datum, daher lassen sich seine Koordinaten nicht in ein anderes KBS umrechnen. Erstellen Sie die Transformation erneut mit dem richtigen KBS.</translation>
    </message>
    <message>
      <source>The transformation converts from {start} to {end} without a datum shift, but they are on different datums. Make its file again.</source>
      <translation>Die Transformation rechnet ohne Datumsübergang von {start} nach {end} um, doch beide haben ein verschiedenes Datum. Erstellen Sie ihre Datei neu.</translation>
    </message>
    <message>
      <source>The geoid in the transformation file has no geographic or projected CRS by which to locate points in its grid. Make the file again.</source>
      <translation>Das Geoid in der Transformationsdatei hat kein geografisches oder projiziertes KBS, mit dem sich Punkte in seinem Gitter verorten lassen. Erstellen Sie die Datei neu.</translation>
    </message>
    <message>
      <source>The transformation starts in coordinates without a CRS, so nothing can be converted to them from {crs}. Leave {control.from_crs} empty, or invert the transformation if it should run the other way.</source>
      <translation>Die Transformation geht von Koordinaten ohne KBS aus, in die sich daher aus {crs} nichts umrechnen lässt. Lassen Sie {control.from_crs} leer, oder kehren Sie die Transformation um, falls sie in die andere Richtung gehen soll.</translation>
    </message>
    <message>
      <source>The transformation ends in coordinates without a CRS, so they cannot be converted to {crs}. Leave {control.to_crs} empty, or invert the transformation if it should run the other way.</source>
      <translation>Die Transformation endet in Koordinaten ohne KBS, die sich daher nicht nach {crs} umrechnen lassen. Lassen Sie {control.to_crs} leer, oder kehren Sie die Transformation um, falls sie in die andere Richtung gehen soll.</translation>
    </message>
    <message>
      <source>{crs} has no datum, so there is no conversion between {chosen} and the transformation's {own}. Export without that CRS.</source>
      <translation>{crs} hat kein Datum, daher gibt es keine Umrechnung zwischen {chosen} und dem KBS der Transformation, {own}. Exportieren Sie ohne dieses KBS.</translation>
    </message>
    <message>
      <source>{chosen} is not known to be on the same datum as the transformation's {own}, and an export adds no datum shift. Choose a CRS on that datum, or add the datum shift with “Combine or invert transformations”.</source>
      <translation>{chosen} hat, soweit bekannt, nicht dasselbe Datum wie das KBS der Transformation, {own}, und ein Export fügt keinen Datumsübergang hinzu. Wählen Sie ein KBS mit diesem Datum oder fügen Sie den Datumsübergang mit „Transformationen verketten oder umkehren“ hinzu.</translation>
    </message>
    <message>
      <source>To convert between geocentric coordinates and {crs}, its Z counts as the height above the ellipsoid, in metres unless the CRS has a unit for it.</source>
      <translation>Bei der Umrechnung zwischen geozentrischen Koordinaten und {crs} gilt dessen Z als Höhe über dem Ellipsoid, in Metern, sofern das KBS keine Einheit dafür hat.</translation>
    </message>
    <message>
      <source>Z is converted from the unit of {start} to that of {end}.</source>
      <translation>Z wird von der Einheit von {start} in die von {end} umgerechnet.</translation>
    </message>
    <message>
      <source>easting</source>
      <translation>Rechtswert</translation>
    </message>
    <message>
      <source>northing</source>
      <translation>Hochwert</translation>
    </message>
    <message>
      <source>westing</source>
      <translation>Westwert</translation>
    </message>
    <message>
      <source>southing</source>
      <translation>Südwert</translation>
    </message>
    <message>
      <source>longitude</source>
      <translation>Länge</translation>
    </message>
    <message>
      <source>latitude</source>
      <translation>Breite</translation>
    </message>
    <message>
      <source>This pipeline takes x or longitude first, but a CRS lists its axes the other way round. For ogr2ogr -ct with that CRS, switch on {control.authority_axes}.</source>
      <translation>Diese Pipeline erwartet x oder die Länge zuerst, aber ein KBS führt seine Achsen umgekehrt auf. Schalten Sie für ogr2ogr -ct mit diesem KBS {control.authority_axes} ein.</translation>
    </message>
    <message>
      <source>For ogr2ogr -ct, add {option}. Without it, GDAL swaps x and y of some layers that have no CRS.</source>
      <translation>Ergänzen Sie für ogr2ogr -ct die Option {option}. Sonst vertauscht GDAL bei manchen Layern ohne KBS x und y.</translation>
    </message>
    <message>
      <source>Takes: {coordinates}.</source>
      <translation>Erwartet: {coordinates}.</translation>
    </message>
    <message>
      <source>Gives: {coordinates}.</source>
      <translation>Liefert: {coordinates}.</translation>
    </message>
    <message>
      <source>Reproject data in any other CRS to this one first.</source>
      <translation>Projizieren Sie Daten in einem anderen KBS zuerst in dieses um.</translation>
    </message>
    <message>
      <source>Its WKT is in the transformation file, under {key}.</source>
      <translation>Sein WKT steht in der Transformationsdatei unter {key}.</translation>
    </message>
    <message>
      <source>The transformation holds for coordinates of the epoch {epoch}.</source>
      <translation>Die Transformation gilt für Koordinaten der Epoche {epoch}.</translation>
    </message>
    <message>
      <source>The transformation takes coordinates of the epoch {start}, and gives those of the epoch {end}.</source>
      <translation>Die Transformation nimmt Koordinaten der Epoche {start} und liefert solche der Epoche {end}.</translation>
    </message>
    <message>
      <source>To start from longitude and latitude, or another CRS on the same datum, export the PROJ string with {control.from_crs}.</source>
      <translation>Um von Länge und Breite oder einem anderen KBS desselben Datums auszugehen, exportieren Sie den PROJ-String mit {control.from_crs}.</translation>
    </message>
    <message>
      <source>To end in longitude and latitude, or another CRS on the same datum, export the PROJ string with {control.to_crs}.</source>
      <translation>Um in Länge und Breite oder einem anderen KBS desselben Datums zu enden, exportieren Sie den PROJ-String mit {control.to_crs}.</translation>
    </message>
    <message>
      <source>x, y without a CRS, in the unit that the transformation was made for</source>
      <translation>x, y ohne KBS, in der Einheit, für die die Transformation erstellt wurde</translation>
    </message>
    <message>
      <source>{axes} in {crs}</source>
      <translation>{axes} in {crs}</translation>
    </message>
    <message>
      <source>Heights are kept: Z comes out as it went in.</source>
      <translation>Die Höhen bleiben erhalten: Z wird nicht verändert.</translation>
    </message>
    <message>
      <source>Heights are transformed: Z counts as the height above the ellipsoid, in metres unless the CRS has a unit for it.</source>
      <translation>Die Höhen werden transformiert: Z gilt als Höhe über dem Ellipsoid, in Metern, sofern das KBS dafür keine Einheit hat.</translation>
    </message>
    <message>
      <source>Heights are transformed: Z goes from the source's heights to the target's, each in the unit that the transformation was made for.</source>
      <translation>Die Höhen werden transformiert: Z geht von den Höhen der Quelle in die des Ziels über, jeweils in der Einheit, für die die Transformation erstellt wurde.</translation>
    </message>
    <message>
      <source>x and y depend on Z, so every point needs its real height.</source>
      <translation>x und y hängen von Z ab, daher braucht jeder Punkt seine wirkliche Höhe.</translation>
    </message>
    <message>
      <source>PROJ needs the geoid grid {grid} in one of its folders.</source>
      <translation>PROJ braucht das Geoidgitter {grid} in einem seiner Ordner.</translation>
    </message>
    <message>
      <source>The geoid grid {grid} is named by its full path. If you move it, change that.</source>
      <translation>Das Geoidgitter {grid} ist mit seinem vollen Pfad genannt. Ändern Sie diesen, wenn Sie es verschieben.</translation>
    </message>
    <message>
      <source>There is no PROJ string, since it cannot hold distributed residuals.</source>
      <translation>Es gibt keinen PROJ-String, da er keine verteilten Restklaffungen enthalten kann.</translation>
    </message>
    <message>
      <source>There is no PROJ string, since it can hold neither a projective transformation nor distributed residuals. For PROJ, export the triangulation ({control.triangulation_format}) with “Export transformation”.</source>
      <translation>Es gibt keinen PROJ-String, da er weder eine projektive Transformation noch verteilte Restklaffungen enthalten kann. Exportieren Sie für PROJ die Dreiecksvermaschung ({control.triangulation_format}) mit „Transformation exportieren“.</translation>
    </message>
    <message>
      <source>The transformation keeps heights, but used in 3D this export changes them as if they were ellipsoidal. Put the old heights back afterwards.</source>
      <translation>Die Transformation behält die Höhen bei, aber in 3D verwendet ändert dieser Export sie, als wären sie ellipsoidisch. Setzen Sie danach die alten Höhen wieder ein.</translation>
    </message>
    <message>
      <source>The change is about {change} m.</source>
      <translation>Die Änderung beträgt etwa {change} m.</translation>
    </message>
    <message>
      <source>The geoid grid “{name}” is neither a file nor in PROJ's folders ({folders}). Download it, and enter its path as {control.geoid}.</source>
      <translation>Das Geoidgitter „{name}“ ist weder eine Datei noch in den Ordnern von PROJ ({folders}). Laden Sie es herunter und geben Sie seinen Pfad als {control.geoid} ein.</translation>
    </message>
    <message>
      <source>PROJ cannot use a grid with a comma in its name. Rename “{name}”.</source>
      <translation>PROJ kann kein Gitter mit einem Komma im Namen verwenden. Benennen Sie „{name}“ um.</translation>
    </message>
    <message>
      <source>PROJ cannot read “{name}” as a geoid grid. Choose a GTX file, or a GeoTIFF in longitude and latitude.</source>
      <translation>PROJ kann „{name}“ nicht als Geoidgitter lesen. Wählen Sie eine GTX-Datei oder ein GeoTIFF in Länge und Breite.</translation>
    </message>
    <message>
      <source>The geoid grid {path} is cut short or damaged, so a part of it cannot be read. Download or copy it again, and repeat any fit that was made with it.</source>
      <translation>Das Geoidgitter {path} ist abgeschnitten oder beschädigt, sodass ein Teil davon nicht lesbar ist. Laden Sie es erneut herunter oder kopieren Sie es erneut, und wiederholen Sie jede damit berechnete Ausgleichung.</translation>
    </message>
    <message>
      <source>Before you use the transformation file, copy {path} into its folder, or into one of PROJ's ({folders}). It holds only the name and the checksum of that grid.</source>
      <translation>Kopieren Sie {path} in den Ordner der Transformationsdatei oder in einen von PROJ ({folders}), bevor Sie sie verwenden. Sie enthält nur den Namen und die Prüfsumme dieses Gitters.</translation>
    </message>
    <message>
      <source>The geoid grid {path} is not the one with which the transformation was made: its checksum differs. Put the original grid beside the transformation file, or fit again with this one.</source>
      <translation>Das Geoidgitter {path} ist nicht das, mit dem die Transformation erstellt wurde: Seine Prüfsumme weicht ab. Legen Sie das ursprüngliche Gitter neben die Transformationsdatei oder passen Sie mit diesem neu ein.</translation>
    </message>
    <message>
      <source>The transformation needs the geoid grid “{name}”, which is missing. Copy it into the folder of the transformation file, or into one of PROJ's ({folders}).</source>
      <translation>Die Transformation braucht das Geoidgitter „{name}“, das fehlt. Kopieren Sie es in den Ordner der Transformationsdatei oder in einen von PROJ ({folders}).</translation>
    </message>
    <message>
      <source>One of the two is not tied to a known vertical CRS.</source>
      <translation>Eine der beiden Höhenarten ist an kein bekanntes Höhenbezugssystem angeschlossen.</translation>
    </message>
    <message>
      <source>{crs} gives no position on the Earth.</source>
      <translation>{crs} gibt keine Lage auf der Erde an.</translation>
    </message>
    <message>
      <source>The point at longitude {longitude}°, latitude {latitude}° lies outside the grids and areas for which PROJ has an operation. Check the CRS, or remove such points.</source>
      <translation>Der Punkt bei Länge {longitude}°, Breite {latitude}° liegt außerhalb der Gitter und Gebiete, für die PROJ eine Operation hat. Prüfen Sie das KBS, oder entfernen Sie solche Punkte.</translation>
    </message>
    <message>
      <source>PROJ knows no operation between the two.</source>
      <translation>PROJ kennt keine Operation zwischen beiden.</translation>
    </message>
    <message>
      <source>The grid {grid} is not installed. Copy it into PROJ's data folder and restart QGIS; PROJ's program projsync can download most grids.</source>
      <translation>Das Gitter {grid} ist nicht installiert. Kopieren Sie es in den Datenordner von PROJ und starten Sie QGIS neu; das PROJ-Programm projsync kann die meisten Gitter herunterladen.</translation>
    </message>
    <message>
      <source>Z cannot be converted from “{start}” to “{end}”.</source>
      <translation>Z kann nicht von „{start}“ nach „{end}“ umgerechnet werden.</translation>
    </message>
    <message>
      <source>Z is converted from “{start}” to “{end}”, by the operation “{name}”.</source>
      <translation>Z wird von „{start}“ nach „{end}“ umgerechnet, mit der Operation „{name}“.</translation>
    </message>
    <message>
      <source>A geocentric transformation needs a source and a target CRS, each with a datum. Give both ({control.source_crs}, {control.target_crs}), or set the space to layer coordinates.</source>
      <translation>Eine geozentrische Transformation benötigt ein Start- und ein Ziel-KBS, jeweils mit Datum. Geben Sie beide an ({control.source_crs}, {control.target_crs}) oder stellen Sie den Rechenraum auf „Layerkoordinaten“.</translation>
    </message>
    <message>
      <source>The transformation has no PROJ text without that conversion.</source>
      <translation>Ohne diese Umrechnung hat die Transformation keinen PROJ-Text.</translation>
    </message>
    <message>
      <source>There is no reprojection from {start} to {end}. Assign the layer its true CRS, or take its coordinates as they stand.</source>
      <translation>Es gibt keine Reprojektion von {start} nach {end}. Weisen Sie dem Layer das richtige KBS zu oder verwenden Sie seine Koordinaten unverändert.</translation>
    </message>
    <message>
      <source>Reprojecting from {start} to {end} changes the datum by QGIS's own choice of transformation, which may be metres off.</source>
      <translation>Die Reprojektion von {start} nach {end} wechselt das Datum mit einer von QGIS gewählten Transformation, die um Meter abweichen kann.</translation>
    </message>
    <message>
      <source>Heights are not converted.</source>
      <translation>Höhen werden nicht umgerechnet.</translation>
    </message>
    <message>
      <source>Some coordinates cannot be reprojected from {start} to {end}. Check that the layer's CRS is the true one.</source>
      <translation>Einige Koordinaten lassen sich nicht von {start} nach {end} reprojizieren. Prüfen Sie, ob das KBS des Layers stimmt.</translation>
    </message>
    <message>
      <source>Converting from {start} to {end} takes three coordinates, but some points have no Z. Give them one, or choose a CRS that is not geocentric.</source>
      <translation>Die Umrechnung von {start} nach {end} braucht drei Koordinaten, doch manche Punkte haben kein Z. Ergänzen Sie es, oder wählen Sie ein KBS, das nicht geozentrisch ist.</translation>
    </message>
    <message>
      <source>There is no reprojection from {start} to {end}: geocentric coordinates are converted on one datum only. Apply a datum shift first, or choose a CRS on the same datum.</source>
      <translation>Es gibt keine Umprojektion von {start} nach {end}: Geozentrische Koordinaten werden nur innerhalb eines Datums umgerechnet. Wenden Sie zuerst einen Datumsübergang an, oder wählen Sie ein KBS mit demselben Datum.</translation>
    </message>
    <message>
      <source>The transformation file names a CRS that QGIS does not know: {name}. Correct it in the file, or make the file again.</source>
      <translation>Die Transformationsdatei nennt ein KBS, das QGIS nicht kennt: {name}. Korrigieren Sie es in der Datei oder erzeugen Sie die Datei neu.</translation>
    </message>
    <message>
      <source>“{layer}” claims to be in degrees, as every GeoJSON file does, but holds larger numbers. It counts as having no CRS.</source>
      <translation>„{layer}“ liegt wie jede GeoJSON-Datei angeblich in Grad vor, enthält aber größere Zahlen. Der Layer wird behandelt, als hätte er kein KBS.</translation>
    </message>
    <message>
      <source>ellipsoidal height, {datum}</source>
      <translation>ellipsoidische Höhe, {datum}</translation>
    </message>
    <message>
      <source>levelled height</source>
      <translation>nivellierte Höhe</translation>
    </message>
    <message>
      <source>local height</source>
      <translation>lokale Höhe</translation>
    </message>
    <message>
      <source>x and y change their unit from {start} to {end}, but Z does not, since {crs} has no unit for heights. To convert Z too, use a compound CRS that has one.</source>
      <translation>x und y wechseln von {start} nach {end} die Einheit, Z aber nicht, da {crs} keine Höheneinheit hat. Um auch Z umzurechnen, verwenden Sie ein zusammengesetztes KBS mit Höheneinheit.</translation>
    </message>
    <message>
      <source>Heights are not converted from the vertical datum of {start} to that of {end}. That takes a geoid model, or control points with heights in both.</source>
      <translation>Die Höhen werden nicht vom Höhendatum von {start} in das von {end} umgerechnet. Dazu braucht es ein Geoidmodell oder Passpunkte mit Höhen in beiden.</translation>
    </message>
    <message>
      <source>{crs} has no unit for heights, so Z is taken as metres. If it is not, use a compound CRS that has one.</source>
      <translation>{crs} hat keine Höheneinheit, daher gilt Z als Meter. Trifft das nicht zu, verwenden Sie ein zusammengesetztes KBS mit Höheneinheit.</translation>
    </message>
    <message>
      <source>This step needs the Python package pyproj. Install python3-pyproj with your package manager or the OSGeo4W installer, then restart QGIS.</source>
      <translation>Dieser Schritt benötigt das Python-Paket pyproj. Installieren Sie python3-pyproj mit Ihrer Paketverwaltung oder dem OSGeo4W-Installer und starten Sie QGIS dann neu.</translation>
    </message>
    <message>
      <source>PROJ cannot use this: {cause}. Check the CRS or the definition.</source>
      <translation>PROJ kann dies nicht verwenden: {cause}. Prüfen Sie das KBS oder die Definition.</translation>
    </message>
    <message>
      <source>One transformation has no covariance, so the precision of the result treats it as exact.</source>
      <translation>Eine Transformation hat keine Kovarianz und geht daher als fehlerfrei in die Genauigkeit des Ergebnisses ein.</translation>
    </message>
    <message>
      <source>One transformation says nothing about heights, so the result keeps Z. For the other's change of height, apply them one after the other.</source>
      <translation>Eine Transformation sagt nichts über Höhen aus, daher behält das Ergebnis Z bei. Für die Höhenänderung der anderen wenden Sie beide nacheinander an.</translation>
    </message>
    <message>
      <source>Both transformations have control points. The chain keeps those of the first, or of the second if only they have heights.</source>
      <translation>Beide Transformationen haben Passpunkte. Die Kette behält die der ersten, oder die der zweiten, wenn nur diese Höhen haben.</translation>
    </message>
    <message>
      <source>Only one of the two names the CRS where they meet, {crs}, so that could not be checked. Check their order and direction.</source>
      <translation>Nur eine der beiden nennt das KBS, in dem sie aneinander anschließen, {crs}; daher ließ sich das nicht prüfen. Prüfen Sie Reihenfolge und Richtung.</translation>
    </message>
    <message>
      <source>The CRSs do not meet: the first transformation ends in {end} (datum: {end_datum}), and the second starts from {start} (datum: {start_datum}). Check their order, invert one, or put a datum shift between them.</source>
      <translation>Die KBS passen nicht zusammen: Die erste Transformation endet in {end} (Datum: {end_datum}), und die zweite beginnt in {start} (Datum: {start_datum}). Prüfen Sie die Reihenfolge, kehren Sie eine um, oder setzen Sie einen Datumsübergang dazwischen.</translation>
    </message>
    <message>
      <source>none</source>
      <translation>keines</translation>
    </message>
    <message>
      <source>The first transformation holds for the epoch {first}, and the second for the epoch {second}. The result may be off by several centimetres for each year between them. Unless you mean to change the epoch, define or fit both for the epoch of your coordinates.</source>
      <translation>Die erste Transformation gilt für die Epoche {first}, die zweite für die Epoche {second}. Das Ergebnis kann für jedes Jahr dazwischen um mehrere Zentimeter abweichen. Wenn Sie die Epoche nicht ändern wollen, definieren oder bestimmen Sie beide für die Epoche Ihrer Koordinaten.</translation>
    </message>
    <message>
      <source>Between the two, coordinates are converted from {start} to {end}.</source>
      <translation>Zwischen beiden werden die Koordinaten von {start} nach {end} umgerechnet.</translation>
    </message>
    <message>
      <source>The two cannot be combined without that conversion.</source>
      <translation>Ohne diese Umrechnung lassen sich die beiden Transformationen nicht verketten.</translation>
    </message>
    <message>
      <source>A transformation file can store a geoid grid, but not this kind of conversion. Apply the two transformations one after the other.</source>
      <translation>Eine Transformationsdatei kann ein Geoidgitter speichern, aber nicht diese Art der Umrechnung. Wenden Sie die beiden Transformationen nacheinander an.</translation>
    </message>
    <message>
      <source>Between the two, heights are converted with {grid}.</source>
      <translation>Zwischen beiden werden die Höhen mit {grid} umgerechnet.</translation>
    </message>
    <message>
      <source>The base point ({control.base_x}, {control.base_y}) belongs to a 2D similarity from TX, TY, {control.plane_rotation} and {control.plane_scale} alone. Reset it, or reset the definition, TZ, RX, RY, RZ and PPM. For a datum shift about a point, give a PROJ molobadekas step.</source>
      <translation>Der Basispunkt ({control.base_x}, {control.base_y}) gehört zu einer 2D-Ähnlichkeitstransformation allein aus TX, TY, {control.plane_rotation} und {control.plane_scale}. Setzen Sie ihn zurück, oder die Definition, TZ, RX, RY, RZ und PPM. Geben Sie für einen Datumsübergang um einen Punkt einen PROJ-Schritt molobadekas an.</translation>
    </message>
    <message>
      <source>All parameters are 0, so the transformation moves nothing.</source>
      <translation>Alle Parameter sind 0, daher verändert die Transformation nichts.</translation>
    </message>
    <message>
      <source>The epoch ({control.epoch}) is {epoch}. Give a decimal year, such as 2024.5.</source>
      <translation>Die Epoche ({control.epoch}) ist {epoch}. Geben Sie ein Dezimaljahr wie 2024.5 an.</translation>
    </message>
    <message>
      <source>The scale ({control.plane_scale}) is {value}. Give a positive factor.</source>
      <translation>Der Maßstab ({control.plane_scale}) ist {value}. Geben Sie einen positiven Faktor an.</translation>
    </message>
    <message>
      <source>{control.plane_rotation} and {control.plane_scale} make a 2D similarity with TX and TY alone. Reset TZ, RX, RY, RZ, PPM and the convention, or give only those.</source>
      <translation>{control.plane_rotation} und {control.plane_scale} bilden allein mit TX und TY eine 2D-Ähnlichkeitstransformation. Setzen Sie TZ, RX, RY, RZ, PPM und die Konvention zurück oder geben Sie nur diese an.</translation>
    </message>
    <message>
      <source>{control.plane_rotation} and {control.plane_scale} act in a plane, and not on degrees or geocentric coordinates. Give projected CRSs or none, or use RZ and PPM for a datum shift.</source>
      <translation>{control.plane_rotation} und {control.plane_scale} wirken in einer Ebene, nicht auf Grad oder geozentrische Koordinaten. Geben Sie projizierte KBS oder keine an oder verwenden Sie RZ und PPM für einen Datumsübergang.</translation>
    </message>
    <message>
      <source>The base point {source} moves to {target}.</source>
      <translation>Der Basispunkt {source} wird nach {target} verschoben.</translation>
    </message>
    <message>
      <source>Both a definition and separate parameters are given. Empty the definition, or reset the numbers, the convention and “Exact rotation”.</source>
      <translation>Es sind sowohl eine Definition als auch einzelne Parameter angegeben. Leeren Sie die Definition oder setzen Sie die Zahlenwerte, die Konvention und „Strenge Rotation“ zurück.</translation>
    </message>
    <message>
      <source>“{text}” is not a definition. Give a PROJ string, a code such as EPSG:1314, position-vector parameters after +towgs84=, a 4×4 matrix, an IFC map conversion, or the path of a file that holds one of these.</source>
      <translation>„{text}“ ist keine Definition. Geben Sie eine PROJ-Zeichenkette, einen Code wie EPSG:1314, Position-Vector-Parameter nach +towgs84=, eine 4×4-Matrix, eine IFC Map Conversion oder den Pfad einer Datei mit einem solchen Inhalt an.</translation>
    </message>
    <message>
      <source>The pipeline sets the epoch {epoch}, but another one is given too. Empty {control.epoch}, and keep one step with +v_4.</source>
      <translation>Die Pipeline setzt die Epoche {epoch}, aber es ist noch eine andere angegeben. Leeren Sie {control.epoch}, und behalten Sie einen Schritt mit +v_4.</translation>
    </message>
    <message>
      <source>The definition acts in another space than the one chosen. Set {control.space} to automatic.</source>
      <translation>Die Definition wirkt in einem anderen Raum als dem gewählten. Setzen Sie {control.space} auf „Automatisch“.</translation>
    </message>
    <message>
      <source>QGIS holds the easting first, so the pipeline's outer axisswap is left out.</source>
      <translation>QGIS führt den Rechtswert zuerst, daher entfällt das äußere axisswap der Pipeline.</translation>
    </message>
    <message>
      <source>Without both CRSs, the parameters act on a layer's x, y and z as they stand. For a datum shift, give the source and the target CRS.</source>
      <translation>Sind nicht beide KBS angegeben, wirken die Parameter unmittelbar auf x, y und z eines Layers. Geben Sie für einen Datumsübergang Start- und Ziel-KBS an.</translation>
    </message>
    <message>
      <source>The angles are too large for the small-angle form, which distorts lengths by {ppm} ppm. Unless that is meant, switch on “Exact rotation” or add +exact.</source>
      <translation>Die Winkel sind zu groß für die Kleinwinkelnäherung, die Längen um {ppm} ppm verzerrt. Falls das nicht gewollt ist, schalten Sie „Strenge Rotation“ ein oder ergänzen Sie +exact.</translation>
    </message>
    <message>
      <source>As a datum shift, the parameters move points by kilometres. If they act on map coordinates, set {control.space} to layer coordinates.</source>
      <translation>Als Datumsübergang verschieben die Parameter Punkte um Kilometer. Wenn sie auf Kartenkoordinaten wirken, setzen Sie {control.space} auf Layerkoordinaten.</translation>
    </message>
    <message>
      <source>With no TZ, RX or RY between two projected CRSs, the parameters are a similarity in the plane. For a datum shift, set {control.space} to geocentric.</source>
      <translation>Ohne TZ, RX und RY sind die Parameter zwischen zwei projizierten KBS eine Ähnlichkeitstransformation in der Ebene. Setzen Sie {control.space} für einen Datumsübergang auf geozentrisch.</translation>
    </message>
    <message>
      <source>As a similarity in the plane, the parameters move every point by kilometres. Check the CRSs, or set {control.space} to geocentric if they are a datum shift.</source>
      <translation>Als Ähnlichkeitstransformation in der Ebene verschieben die Parameter jeden Punkt um Kilometer. Prüfen Sie die KBS oder setzen Sie {control.space} auf geozentrisch, wenn es ein Datumsübergang ist.</translation>
    </message>
    <message>
      <source>The axes have different scales, heights included, so this is IFC 4.3's IfcMapConversionScaled. For IFC4, export the IFC4 map conversion ({control.ifc4_format}).</source>
      <translation>Die Achsen, einschließlich der Höhe, haben verschiedene Maßstäbe; dies ist daher eine IfcMapConversionScaled aus IFC 4.3. Exportieren Sie für IFC4 die IFC4 Map Conversion ({control.ifc4_format}).</translation>
    </message>
    <message>
      <source>The plan is scaled by {plan} and heights by {height}, but an IFC model has one length unit for all axes. Fit with a separate height model and set {control.height_scale}, or export a 2D fit as {control.ifc4_format}.</source>
      <translation>Die Lage wird mit {plan} und die Höhe mit {height} skaliert, aber ein IFC-Modell hat eine Längeneinheit für alle Achsen. Gleichen Sie mit getrenntem Höhenmodell aus und setzen Sie {control.height_scale}, oder exportieren Sie eine 2D-Ausgleichung als {control.ifc4_format}.</translation>
    </message>
    <message>
      <source>An IFC4 map conversion has one scale, but x, y and z have {scales}. Export the IFC map conversion ({control.ifc_scaled_format}) for IFC 4.3, or the PROJ pipeline.</source>
      <translation>Eine IFC4 Map Conversion hat einen Maßstab, aber x, y und z haben {scales}. Exportieren Sie die IFC Map Conversion ({control.ifc_scaled_format}) für IFC 4.3 oder die PROJ-Pipeline.</translation>
    </message>
    <message>
      <source>Heights are transformed: IFC4's one scale multiplies them by {plan}, where the transformation has {height}. They agree at Z = {level}, and differ by {drift} for every 100 above it.</source>
      <translation>Die Höhen werden transformiert: Der eine Maßstab von IFC4 multipliziert sie mit {plan}, die Transformation dagegen mit {height}. Beide stimmen bei Z = {level} überein und weichen je 100 darüber um {drift} ab.</translation>
    </message>
    <message>
      <source>At the control points, the one scale changes heights by up to {error}. {control.ifc_scaled_format}, for IFC 4.3, is exact.</source>
      <translation>An den Passpunkten ändert der eine Maßstab die Höhen um bis zu {error}. {control.ifc_scaled_format}, für IFC 4.3, ist exakt.</translation>
    </message>
    <message>
      <source>{unit}, to judge by the scale</source>
      <translation>{unit}, nach dem Maßstab zu urteilen</translation>
    </message>
    <message>
      <source>The IFC model's length unit must be that of the source coordinates ({source}), and its MapUnit that of the target ({target}). For a model in another unit, multiply Scale: by 0.001 if the model is in millimetres and the source in metres.</source>
      <translation>Die Längeneinheit des IFC-Modells muss die der Quellkoordinaten sein ({source}) und seine MapUnit die des Ziels ({target}). Multiplizieren Sie Scale für ein Modell in einer anderen Einheit: mit 0.001, wenn das Modell in Millimetern und die Quelle in Metern vorliegt.</translation>
    </message>
    <message>
      <source>no CRS</source>
      <translation>kein KBS</translation>
    </message>
    <message>
      <source>The map conversion gives units of {size} m, which are converted to those of the target CRS.</source>
      <translation>Die Map Conversion liefert Einheiten von {size} m, die in die des Ziel-KBS umgerechnet werden.</translation>
    </message>
    <message>
      <source>The model's WorldCoordinateSystem is shifted or rotated, which programs treat differently. Only the map conversion itself is used. Check a known point.</source>
      <translation>Das WorldCoordinateSystem des Modells ist verschoben oder gedreht, was Programme verschieden behandeln. Verwendet wird nur die Map Conversion selbst. Prüfen Sie einen bekannten Punkt.</translation>
    </message>
    <message>
      <source>The MapUnit is {size} m, but the target CRS has a slightly different unit: {unit}. The CRS's unit is taken to be meant. Check a known point.</source>
      <translation>Die MapUnit ist {size} m, aber das Ziel-KBS hat eine leicht abweichende Einheit: {unit}. Es wird angenommen, dass die Einheit des KBS gemeint ist. Prüfen Sie einen bekannten Punkt.</translation>
    </message>
    <message>
      <source>The length unit of the IFC model is {size} m.</source>
      <translation>Die Längeneinheit des IFC-Modells ist {size} m.</translation>
    </message>
    <message>
      <source>The length unit of the IFC model is {size} m, but its Scale suits coordinates in units of {implied} m. Scale is used as it stands. Check the unit of your layer.</source>
      <translation>Die Längeneinheit des IFC-Modells ist {size} m, aber sein Scale passt zu Koordinaten in Einheiten von {implied} m. Scale wird unverändert verwendet. Prüfen Sie die Einheit Ihres Layers.</translation>
    </message>
    <message>
      <source>The definition does not change with time, so {control.epoch} has no effect.</source>
      <translation>Die Definition ist nicht zeitabhängig, daher hat {control.epoch} keine Wirkung.</translation>
    </message>
    <message>
      <source>Only a plain .ifc file can be read. Unpack the model, or save it in that format.</source>
      <translation>Nur eine einfache .ifc-Datei kann gelesen werden. Entpacken Sie das Modell oder speichern Sie es in diesem Format.</translation>
    </message>
    <message>
      <source>This is already a transformation file. Use it directly in “Apply transformation”.</source>
      <translation>Dies ist bereits eine Transformationsdatei. Verwenden Sie sie direkt in „Transformation anwenden“.</translation>
    </message>
    <message>
      <source>The definition is a CRS, and not a transformation. Only a CRS that is derived from a projected one (DERIVEDPROJCRS) holds a transformation.</source>
      <translation>Die Definition ist ein KBS und keine Transformation. Nur ein KBS, das von einem projizierten abgeleitet ist (DERIVEDPROJCRS), enthält eine Transformation.</translation>
    </message>
    <message>
      <source>One matrix does not lead from this CRS to the target CRS. Leave {control.target_crs} empty, or give the projected CRS from which it is derived.</source>
      <translation>Eine einzelne Matrix führt nicht von diesem KBS zum Ziel-KBS. Lassen Sie {control.target_crs} leer oder geben Sie das projizierte KBS an, von dem es abgeleitet ist.</translation>
    </message>
    <message>
      <source>The definition names the CRS “{name}”, which QGIS does not know or which does not suit it. Give the CRS yourself ({control.source_crs}, {control.target_crs}).</source>
      <translation>Die Definition nennt das KBS „{name}“, das QGIS nicht kennt oder das nicht zu ihr passt. Geben Sie das KBS selbst an ({control.source_crs}, {control.target_crs}).</translation>
    </message>
    <message>
      <source>The definition names {named}, but {given} was given, and is used. The result is not reprojected.</source>
      <translation>Die Definition nennt {named}, aber {given} wurde angegeben und wird verwendet. Das Ergebnis wird nicht umprojiziert.</translation>
    </message>
    <message>
      <source>A CRS is in degrees, but the matrix seems to be meant for lengths. Give a projected CRS, or set {control.space}: geocentric for a datum shift, or layer coordinates if the matrix does act on degrees.</source>
      <translation>Ein KBS ist in Grad, aber die Matrix scheint für Längen gedacht zu sein. Geben Sie ein projiziertes KBS an oder setzen Sie {control.space}: geozentrisch für einen Datumsübergang, oder Layerkoordinaten, wenn die Matrix tatsächlich auf Grad wirkt.</translation>
    </message>
    <message>
      <source>The pipeline has another ellipsoid, prime meridian or height unit than {crs}, which was given as {parameter}. Check the CRSs and their order.</source>
      <translation>Die Pipeline hat ein anderes Ellipsoid, einen anderen Nullmeridian oder eine andere Höheneinheit als {crs}, das als {parameter} angegeben wurde. Prüfen Sie die KBS und ihre Reihenfolge.</translation>
    </message>
    <message>
      <source>A pipeline does not name its CRSs. Give the one at this end: {parameter}.</source>
      <translation>Eine Pipeline nennt ihre KBS nicht. Geben Sie das an diesem Ende an: {parameter}.</translation>
    </message>
    <message>
      <source>Without {parameter}, that end is longitude and latitude in degrees on the pipeline's ellipsoid, with no named datum.</source>
      <translation>Ohne {parameter} besteht dieses Ende aus Länge und Breite in Grad auf dem Ellipsoid der Pipeline, ohne benanntes Datum.</translation>
    </message>
    <message>
      <source>{control.sheet} is ignored, since the file is not a workbook.</source>
      <translation>{control.sheet} wird ignoriert, da die Datei keine Arbeitsmappe ist.</translation>
    </message>
    <message>
      <source>The file holds pairs. Ask for {control.target_points_output} to get the target points too.</source>
      <translation>Die Datei enthält Punktpaare. Fordern Sie {control.target_points_output} an, um auch die Zielpunkte zu erhalten.</translation>
    </message>
    <message>
      <source>These lines have a height but no position, and got no geometry: {lines}. All heights are also in the field “{field}”. Choose it as the height field of a fit to use these points.</source>
      <translation>Diese Zeilen haben eine Höhe, aber keine Lage, und erhielten keine Geometrie: {lines}. Alle Höhen stehen auch im Feld „{field}“. Wählen Sie es als Höhenfeld einer Ausgleichung, um diese Punkte zu verwenden.</translation>
    </message>
    <message>
      <source>Points read: {count}</source>
      <translation>Gelesene Punkte: {count}</translation>
    </message>
    <message>
      <source>“{code}” is not the code of an operation that this QGIS knows. Give that of a transformation, such as EPSG:1314, and not that of a CRS; or enter its parameters.</source>
      <translation>„{code}“ ist nicht der Code einer Operation, die dieses QGIS kennt. Geben Sie den einer Transformation wie EPSG:1314 an, nicht den eines KBS, oder geben Sie ihre Parameter ein.</translation>
    </message>
    <message>
      <source>One matrix cannot hold “{name}”: it would miss PROJ's result by up to {miss} m. Use QGIS's “Reproject layer” with this operation.</source>
      <translation>Eine einzelne Matrix kann „{name}“ nicht darstellen: Sie würde das Ergebnis von PROJ um bis zu {miss} m verfehlen. Verwenden Sie „Layer reprojizieren“ von QGIS mit dieser Operation.</translation>
    </message>
    <message>
      <source>“{name}” is deprecated: its authority has withdrawn it, often for an error. Look up its replacement, unless you must repeat earlier work.</source>
      <translation>„{name}“ ist veraltet: Der Herausgeber hat die Operation zurückgezogen, oft wegen eines Fehlers. Suchen Sie ihren Ersatz, sofern Sie nicht frühere Arbeiten wiederholen müssen.</translation>
    </message>
    <message>
      <source>The operation holds only for coordinates of the epoch {epoch}, and does not move them there from another.</source>
      <translation>Die Operation gilt nur für Koordinaten der Epoche {epoch} und überführt sie nicht aus einer anderen dorthin.</translation>
    </message>
    <message>
      <source>As PROJ reads “{name}”, easting and northing change places. Enter its parameters as numbers instead.</source>
      <translation>So wie PROJ „{name}“ liest, sind Rechts- und Hochwert vertauscht. Geben Sie die Parameter stattdessen als Zahlenwerte ein.</translation>
    </message>
    <message>
      <source>The definition is meant for {meant}, but {given} is on another datum. Check the CRSs and their order.</source>
      <translation>Die Definition ist für {meant} bestimmt, aber {given} bezieht sich auf ein anderes Datum. Prüfen Sie die KBS und ihre Reihenfolge.</translation>
    </message>
    <message>
      <source>The CRSs are given the other way round, so the operation is inverted.</source>
      <translation>Die KBS sind in umgekehrter Reihenfolge angegeben, daher wird die Operation invertiert.</translation>
    </message>
    <message>
      <source>The operation acts on the coordinates of {meant}, and not on those of {given}. Leave the CRSs out: “Apply transformation” reprojects a layer as needed.</source>
      <translation>Die Operation wirkt auf die Koordinaten von {meant}, nicht auf die von {given}. Lassen Sie die KBS weg: „Transformation anwenden“ reprojiziert einen Layer bei Bedarf.</translation>
    </message>
    <message>
      <source>This format cannot hold the geoid {grid}. Export the PROJ pipeline, or fit without a geoid.</source>
      <translation>Dieses Format kann das Geoid {grid} nicht aufnehmen. Exportieren Sie die PROJ-Pipeline oder passen Sie ohne Geoid ein.</translation>
    </message>
    <message>
      <source>This format holds one matrix, and cannot hold a chain with conversions between CRSs. Export the PROJ pipeline.</source>
      <translation>Dieses Format enthält eine einzige Matrix und kann keine Kette mit Umrechnungen zwischen KBS enthalten. Exportieren Sie die PROJ-Pipeline.</translation>
    </message>
    <message>
      <source>This format cannot include a conversion from or to another CRS. Export the PROJ pipeline, or leave {control.from_crs} and {control.to_crs} empty.</source>
      <translation>Dieses Format kann keine Umrechnung aus einem oder in ein anderes KBS enthalten. Exportieren Sie die PROJ-Pipeline oder lassen Sie {control.from_crs} und {control.to_crs} leer.</translation>
    </message>
    <message>
      <source>This format cannot hold a projective transformation. Export the triangulation ({control.triangulation_format}), which can.</source>
      <translation>Dieses Format kann keine projektive Transformation enthalten. Exportieren Sie die Dreiecksvermaschung ({control.triangulation_format}), die es kann.</translation>
    </message>
    <message>
      <source>The transformation file stores a distribution of geocentric residuals, which no export can hold, not even the triangulation. Use “Apply transformation”, or leave the residuals out ({control.no_distribution}).</source>
      <translation>Die Transformationsdatei speichert eine Verteilung geozentrischer Restklaffungen, die kein Export enthalten kann, auch nicht die Dreiecksvermaschung. Verwenden Sie „Transformation anwenden“ oder lassen Sie die Restklaffungen weg ({control.no_distribution}).</translation>
    </message>
    <message>
      <source>This format cannot hold the distribution of residuals that the transformation file stores. Export the triangulation ({control.triangulation_format}), which can, or leave the residuals out ({control.no_distribution}).</source>
      <translation>Dieses Format kann die in der Transformationsdatei gespeicherte Verteilung der Restklaffungen nicht enthalten. Exportieren Sie die Dreiecksvermaschung ({control.triangulation_format}), die es kann, oder lassen Sie die Restklaffungen weg ({control.no_distribution}).</translation>
    </message>
    <message>
      <source>This format cannot hold a geocentric transformation, which is not linear in map coordinates. Export the PROJ pipeline or +towgs84.</source>
      <translation>Dieses Format kann keine geozentrische Transformation darstellen, da sie in Kartenkoordinaten nicht linear ist. Exportieren Sie die PROJ-Pipeline oder +towgs84.</translation>
    </message>
    <message>
      <source>The scale suits no usual unit of length, so the CRS says “metre”. Positions are right, but lengths and areas measured in this CRS are in source units.</source>
      <translation>Der Maßstab passt zu keiner üblichen Längeneinheit, daher nennt das KBS „metre“. Die Lage stimmt, aber in diesem KBS gemessene Längen und Flächen sind in Quelleinheiten.</translation>
    </message>
    <message>
      <source>To judge by the scale, the unit of the CRS is: {unit}.</source>
      <translation>Nach dem Maßstab zu urteilen, ist die Einheit des KBS: {unit}.</translation>
    </message>
    <message>
      <source>Use this CRS only in a project in {crs}. In a project on another datum, QGIS chooses a different datum shift for it, which moves the data by {gap} m.</source>
      <translation>Verwenden Sie dieses KBS nur in einem Projekt in {crs}. In einem Projekt mit anderem Datum wählt QGIS dafür einen anderen Datumsübergang, der die Daten um {gap} m verschiebt.</translation>
    </message>
    <message>
      <source>A WKT2 CRS can only hold a plan without tilt, onto a projected CRS. Use target points in a projected CRS and fit in 2D, with or without a separate height model, or export the PROJ pipeline.</source>
      <translation>Ein WKT2-KBS kann nur eine Lage ohne Neigung in ein projiziertes KBS abbilden. Verwenden Sie Zielpunkte in einem projizierten KBS und gleichen Sie in 2D aus, mit oder ohne getrenntes Höhenmodell, oder exportieren Sie die PROJ-Pipeline.</translation>
    </message>
    <message>
      <source>Heights are not in this CRS: it holds the plan alone, and leaves Z as it is. For heights, apply the transformation or export the PROJ pipeline.</source>
      <translation>Die Höhen sind nicht in diesem KBS: Es enthält nur die Lage und lässt Z unverändert. Wenden Sie für Höhen die Transformation an oder exportieren Sie die PROJ-Pipeline.</translation>
    </message>
    <message>
      <source>Assign the exported CRS to the source data as it stands.</source>
      <translation>Weisen Sie das exportierte KBS den unveränderten Quelldaten zu.</translation>
    </message>
    <message>
      <source>For a column in another CRS, write {call} in place of geom.</source>
      <translation>Schreiben Sie für eine Spalte in einem anderen KBS {call} anstelle von geom.</translation>
    </message>
    <message>
      <source>The matrix multiplies the column (x, y, z, 1).</source>
      <translation>Die Matrix multipliziert die Spalte (x, y, z, 1).</translation>
    </message>
    <message>
      <source>+towgs84 has a meaning only for a geocentric transformation, and this one is in layer coordinates. Export the PROJ pipeline or the WKT2 CRS.</source>
      <translation>+towgs84 ist nur für eine geozentrische Transformation sinnvoll, diese gilt aber in Layerkoordinaten. Exportieren Sie die PROJ-Pipeline oder das WKT2-KBS.</translation>
    </message>
    <message>
      <source>+towgs84 leads to WGS 84, but this transformation ends in {crs}. Invert it with “Combine or invert transformations”, or export the PROJ pipeline.</source>
      <translation>+towgs84 führt nach WGS 84, aber diese Transformation endet in {crs}. Kehren Sie sie mit „Transformationen verketten oder umkehren“ um oder exportieren Sie die PROJ-Pipeline.</translation>
    </message>
    <message>
      <source>+towgs84 holds only small angles and one scale, and would misplace points by up to {error} m. Export the PROJ pipeline.</source>
      <translation>+towgs84 kennt nur kleine Winkel und einen Maßstab und würde Punkte um bis zu {error} m versetzen. Exportieren Sie die PROJ-Pipeline.</translation>
    </message>
    <message>
      <source>+towgs84 is the small-angle form. Its error anywhere on the Earth's surface is at most {error} m.</source>
      <translation>+towgs84 ist die Kleinwinkelnäherung. Ihr Fehler beträgt überall auf der Erdoberfläche höchstens {error} m.</translation>
    </message>
    <message>
      <source>+towgs84 takes the target datum, {datum}, for WGS 84.</source>
      <translation>+towgs84 setzt das Zieldatum, {datum}, mit WGS 84 gleich.</translation>
    </message>
    <message>
      <source>Takes: coordinates on the datum of {crs}, in the axes and units of the PROJ string that you add it to.</source>
      <translation>Erwartet: Koordinaten im Datum von {crs}, in den Achsen und Einheiten der PROJ-Zeichenkette, der Sie die Angabe hinzufügen.</translation>
    </message>
    <message>
      <source>Gives: WGS 84. The values are metres, arc seconds (position vector) and ppm.</source>
      <translation>Liefert: WGS 84. Die Werte sind Meter, Bogensekunden (Position Vector) und ppm.</translation>
    </message>
    <message>
      <source>Heights are kept between 2D CRSs, and transformed as ellipsoidal between 3D ones.</source>
      <translation>Die Höhen bleiben zwischen 2D-KBS erhalten und werden zwischen 3D-KBS als ellipsoidische transformiert.</translation>
    </message>
    <message>
      <source>The PROJ string names the file by its full path. If you move the file, change that.</source>
      <translation>Der PROJ-String nennt die Datei mit ihrem vollen Pfad. Passen Sie ihn an, wenn Sie die Datei verschieben.</translation>
    </message>
    <message>
      <source>The tolerance ({control.tolerance}) must be greater than 0.</source>
      <translation>Die Toleranz ({control.tolerance}) muss größer als 0 sein.</translation>
    </message>
    <message>
      <source>A triangulation lies in a map's plane, and this transformation is geocentric. Fit it in layer coordinates, or export the PROJ pipeline, which leaves the residuals out.</source>
      <translation>Eine Dreiecksvermaschung liegt in der Kartenebene, und diese Transformation ist geozentrisch. Berechnen Sie sie in Layerkoordinaten oder exportieren Sie die PROJ-Pipeline, die die Restklaffungen weglässt.</translation>
    </message>
    <message>
      <source>A triangulation covers the control points, and this transformation file has none. Export the PROJ pipeline.</source>
      <translation>Eine Dreiecksvermaschung überdeckt die Passpunkte, und diese Transformationsdatei hat keine. Exportieren Sie die PROJ-Pipeline.</translation>
    </message>
    <message>
      <source>A triangulation covers the control points, and this transformation file has none. Export the fits that it is made of one by one, or use “Apply transformation”.</source>
      <translation>Eine Dreiecksvermaschung überdeckt die Passpunkte, und diese Transformationsdatei hat keine. Exportieren Sie ihre Teile einzeln oder verwenden Sie „Transformation anwenden“.</translation>
    </message>
    <message>
      <source>This triangulation holds no residuals, so the PROJ pipeline does the same without a file or a border. To include them, choose a method ({control.distribution}).</source>
      <translation>Diese Dreiecksvermaschung enthält keine Restklaffungen; die PROJ-Pipeline leistet dasselbe ohne Datei und ohne Rand. Um sie aufzunehmen, wählen Sie eine Methode ({control.distribution}).</translation>
    </message>
    <message>
      <source>The result of this chain varies with height, which a triangulation cannot hold. Export its parts one by one, or use “Apply transformation”.</source>
      <translation>Das Ergebnis dieser Kette hängt von der Höhe ab, was eine Dreiecksvermaschung nicht abbilden kann. Exportieren Sie ihre Teile einzeln oder verwenden Sie „Transformation anwenden“.</translation>
    </message>
    <message>
      <source>The control points fill a volume or lie on a wall, so their residuals vary with height, which a triangulation cannot hold. Fit in 2D, or use “Apply transformation”.</source>
      <translation>Die Passpunkte füllen ein Volumen oder liegen auf einer Wand. Ihre Restklaffungen hängen daher von der Höhe ab, was eine Dreiecksvermaschung nicht abbilden kann. Rechnen Sie in 2D oder verwenden Sie „Transformation anwenden“.</translation>
    </message>
    <message>
      <source>These control points alone exceed {size} MB, the most that PROJ is sure to read. Fit with fewer, or use “Apply transformation”.</source>
      <translation>Schon diese Passpunkte überschreiten {size} MB, das Höchstmaß, das PROJ sicher liest. Rechnen Sie mit weniger Punkten oder verwenden Sie „Transformation anwenden“.</translation>
    </message>
    <message>
      <source>A triangulation this fine exceeds {size} MB, the most that PROJ is sure to read. A tolerance ({control.tolerance}) of {tolerance} will do.</source>
      <translation>Eine so feine Dreiecksvermaschung überschreitet {size} MB, das Höchstmaß, das PROJ sicher liest. Mit einer Toleranz ({control.tolerance}) von {tolerance} geht es.</translation>
    </message>
    <message>
      <source>PROJ cannot open {path}. Choose a folder and a name without special characters.</source>
      <translation>PROJ kann {path} nicht öffnen. Wählen Sie einen Ordner und einen Namen ohne Sonderzeichen.</translation>
    </message>
    <message>
      <source>{count} triangles ({size} MB) stay within {tolerance} m of “Apply transformation”.</source>
      <translation>{count} Dreiecke ({size} MB) weichen höchstens {tolerance} m von „Transformation anwenden“ ab.</translation>
    </message>
    <message>
      <source>{count} triangles ({size} MB) stay within {tolerance} target units of “Apply transformation”.</source>
      <translation>{count} Dreiecke ({size} MB) weichen höchstens {tolerance} Zieleinheiten von „Transformation anwenden“ ab.</translation>
    </message>
    <message>
      <source>The part of that box near and beyond the horizon is left out.</source>
      <translation>Der Teil dieses Rechtecks nahe am Horizont und dahinter ist ausgelassen.</translation>
    </message>
    <message>
      <source>PROJ gives no result for a point outside them.</source>
      <translation>Für einen Punkt außerhalb liefert PROJ kein Ergebnis.</translation>
    </message>
    <message>
      <source>Some triangles overlap in the target system, so the inverse is ambiguous there. Look for close control points with very different residuals.</source>
      <translation>Einige Dreiecke überlappen sich im Zielsystem, daher ist die Umkehrung dort mehrdeutig. Suchen Sie nahe Passpunkte mit sehr verschiedenen Restklaffungen.</translation>
    </message>
    <message>
      <source>They cover {box} in the source system.</source>
      <translation>Sie überdecken {box} im Startsystem.</translation>
    </message>
    <message>
      <source>They cover {box} in the target system. The file holds only the residuals, since it cannot tilt or scale heights: always use the whole PROJ string.</source>
      <translation>Sie überdecken {box} im Zielsystem. Die Datei enthält nur die Restklaffungen, da sie Höhen weder kippen noch skalieren kann: Verwenden Sie immer den ganzen PROJ-String.</translation>
    </message>
    <message>
      <source>They cover {box} in the coordinates that reach the tinshift step. The file holds only a part of the transformation: always use the whole PROJ string.</source>
      <translation>Sie überdecken {box} in den Koordinaten, die den Schritt tinshift erreichen. Die Datei enthält nur einen Teil der Transformation: Verwenden Sie immer den ganzen PROJ-String.</translation>
    </message>
    <message>
      <source>The input's field “{old}” is now “{new}”.</source>
      <translation>Das Feld „{old}“ der Eingabe heißt jetzt „{new}“.</translation>
    </message>
    <message>
      <source>The heights are converted to the target's unit by the factor {scale}.</source>
      <translation>Die Höhen werden mit dem Faktor {scale} in die Einheit des Ziels umgerechnet.</translation>
    </message>
    <message>
      <source>Plan and height are fitted apart, with a height offset, since the points show no tilt and no height scale, and the scale of a map grid does not apply to heights. For a 3D fit, set {control.dimension} to 3D.</source>
      <translation>Lage und Höhe werden getrennt ausgeglichen, mit einem Höhenversatz, da die Punkte weder eine Neigung noch einen Höhenmaßstab zeigen und der Maßstab einer Kartenabbildung nicht für Höhen gilt. Setzen Sie für eine 3D-Ausgleichung {control.dimension} auf 3D.</translation>
    </message>
    <message>
      <source>Plan and height are fitted apart, with an inclined plane, since the heights slope by only {ppm} ppm, as a geoid does, and the scale of a map grid does not apply to heights. For a 3D fit, set {control.dimension} to 3D.</source>
      <translation>Lage und Höhe werden getrennt ausgeglichen, mit einer geneigten Ebene, da die Höhen wie ein Geoid nur um {ppm} ppm geneigt sind und der Maßstab einer Kartenabbildung nicht für Höhen gilt. Setzen Sie für eine 3D-Ausgleichung {control.dimension} auf 3D.</translation>
    </message>
    <message>
      <source>The fit is 3D, since the points show a tilt of {angle}°.</source>
      <translation>Die Ausgleichung ist 3D, da die Punkte eine Neigung von {angle}° zeigen.</translation>
    </message>
    <message>
      <source>The fit is 3D, since the points show a height scale of {scale}.</source>
      <translation>Die Ausgleichung ist 3D, da die Punkte einen Höhenmaßstab von {scale} zeigen.</translation>
    </message>
    <message>
      <source>The fit is 3D, since the scale of {scale} is neither that of a map grid nor a change of unit, and so is taken to apply to the heights too.</source>
      <translation>Die Ausgleichung ist 3D, da der Maßstab {scale} weder der einer Kartenabbildung noch ein Einheitenwechsel ist und daher auch für die Höhen angenommen wird.</translation>
    </message>
    <message>
      <source>{crs} is not conformal: here its scale differs by {ppm} ppm between directions, which this model cannot follow. Set the space to the local ground plane ({control.ground_plane}).</source>
      <translation>{crs} ist nicht winkeltreu: Der Maßstab unterscheidet sich hier je nach Richtung um {ppm} ppm, und dem kann dieses Modell nicht folgen. Stellen Sie den Rechenraum auf die lokale Geländeebene ({control.ground_plane}).</translation>
    </message>
    <message>
      <source>With one point, the result keeps the grid north and the grid scale of {crs}, which is {ppm} ppm here. For true north and ground distances, set the space to the local ground plane ({control.ground_plane}).</source>
      <translation>Ein einzelner Punkt übernimmt die Nordrichtung und den Gittermaßstab von {crs}, der hier {ppm} ppm ausmacht. Für geografisch Nord und Geländestrecken stellen Sie den Rechenraum auf die lokale Geländeebene ({control.ground_plane}).</translation>
    </message>
    <message>
      <source>The layers differ in scale by {ppm} ppm, which this model cannot absorb. The grid scale of {crs} and the site's height cause this. Set the space to the local ground plane ({control.ground_plane}), fit a similarity, or give the rigid model its known scale ({control.fixed_scale}).</source>
      <translation>Die Maßstäbe der Layer unterscheiden sich um {ppm} ppm, was dieses Modell nicht aufnehmen kann. Der Gittermaßstab von {crs} und die Geländehöhe bewirken so etwas. Stellen Sie den Rechenraum auf die lokale Geländeebene ({control.ground_plane}), wählen Sie die Ähnlichkeitstransformation oder geben Sie dem starren Modell seinen bekannten Maßstab ({control.fixed_scale}).</translation>
    </message>
    <message>
      <source>The distortion of {crs} shows over this site. Set the space to the local ground plane ({control.ground_plane}), which is free of it.</source>
      <translation>Die Verzerrung von {crs} macht sich in diesem Gebiet bemerkbar. Stellen Sie den Rechenraum auf die lokale Geländeebene ({control.ground_plane}), die frei davon ist.</translation>
    </message>
    <message>
      <source>Without heights the ground plane lies on the ellipsoid, and is 16 ppm too small for every 100 m that the site lies above it. Choose a height field, enter the plane's height ({control.plane_height}), or fit a similarity.</source>
      <translation>Ohne Höhen liegt die Geländeebene auf dem Ellipsoid und ist je 100 m, die das Gebiet darüber liegt, um 16 ppm zu klein. Wählen Sie ein Höhenfeld, geben Sie die Höhe der Ebene ein ({control.plane_height}) oder verwenden Sie eine Ähnlichkeitstransformation.</translation>
    </message>
    <message>
      <source>“{layer}” fits far better as it stands than as Web Mercator. If that is not its true CRS, set the space to layer coordinates.</source>
      <translation>„{layer}“ passt unverändert weit besser als in Web Mercator. Wenn das nicht sein wahres KBS ist, stellen Sie den Rechenraum auf Layerkoordinaten.</translation>
    </message>
    <message>
      <source>The heights of “{layer}” are taken as ellipsoidal, and levelled with the geoid {grid}. It lies {low} to {high} m above the ellipsoid at the points.</source>
      <translation>Die Höhen von „{layer}“ gelten als ellipsoidisch und werden mit dem Geoid {grid} in Gebrauchshöhen umgerechnet. Es liegt an den Punkten {low} bis {high} m über dem Ellipsoid.</translation>
    </message>
    <message>
      <source>The CRS of “{layer}” has no unit for heights, so the geoid is subtracted in the unit of x and y: {unit}. If the heights are in another, convert them first.</source>
      <translation>Das KBS von „{layer}“ hat keine Einheit für Höhen, daher wird das Geoid in der Einheit von x und y abgezogen: {unit}. Haben die Höhen eine andere, rechnen Sie sie zuerst um.</translation>
    </message>
    <message>
      <source>The CRS of “{layer}” states ellipsoidal heights, but to judge by their values it is the other layer that has them. Check both CRSs.</source>
      <translation>Das KBS von „{layer}“ nennt ellipsoidische Höhen, aber den Werten nach hat sie der andere Layer. Prüfen Sie beide KBS.</translation>
    </message>
    <message>
      <source>The two layers' heights agree without the geoid, so those of “{layer}” may be levelled already. If they are, leave {control.geoid} empty.</source>
      <translation>Die Höhen der beiden Layer stimmen ohne das Geoid überein, die von „{layer}“ sind also vielleicht schon Gebrauchshöhen. Lassen Sie in diesem Fall {control.geoid} leer.</translation>
    </message>
    <message>
      <source>A geocentric datum shift relates two ellipsoids, so it takes no geoid. Leave {control.geoid} empty, or choose another {control.space}.</source>
      <translation>Ein geozentrischer Datumsübergang verbindet zwei Ellipsoide und verwendet daher kein Geoid. Lassen Sie {control.geoid} leer oder ändern Sie {control.space}.</translation>
    </message>
    <message>
      <source>A geoid changes only heights, and this fit is 2D. Give both layers heights and choose a {control.dimension} that uses them, or leave {control.geoid} empty.</source>
      <translation>Ein Geoid ändert nur Höhen, und diese Einpassung ist 2D. Geben Sie beiden Layern Höhen und wählen Sie eine {control.dimension}, die sie verwendet, oder lassen Sie {control.geoid} leer.</translation>
    </message>
    <message>
      <source>“{layer}” would be fitted in geocentric coordinates, whose Z is no height to which a geoid applies. Choose the local ground plane ({control.ground_plane}).</source>
      <translation>„{layer}“ würde in geozentrischen Koordinaten eingepasst, deren Z keine Höhe ist, für die ein Geoid gilt. Wählen Sie die lokale Geländeebene ({control.ground_plane}).</translation>
    </message>
    <message>
      <source>Neither layer has a CRS by which to locate its points in the geoid grid. Assign its CRS to the layer with ellipsoidal heights.</source>
      <translation>Keiner der Layer hat ein KBS, mit dem sich seine Punkte im Geoidgitter verorten lassen. Weisen Sie dem Layer mit ellipsoidischen Höhen sein KBS zu.</translation>
    </message>
    <message>
      <source>The heights of “{layer}” are levelled already, according to its CRS {crs}, and the other layer's CRS gives no ellipsoidal ones either. Leave {control.geoid} empty, or assign its true CRS to the layer with ellipsoidal heights.</source>
      <translation>Die Höhen von „{layer}“ sind laut seinem KBS {crs} bereits Gebrauchshöhen, und auch das KBS des anderen Layers ergibt keine ellipsoidischen. Lassen Sie {control.geoid} leer oder weisen Sie dem Layer mit ellipsoidischen Höhen sein wahres KBS zu.</translation>
    </message>
    <message>
      <source>“{layer}”: these points lie outside the geoid grid {grid}: {points}. Check their coordinates and their CRS, or choose a grid that covers them.</source>
      <translation>„{layer}“: Diese Punkte liegen außerhalb des Geoidgitters {grid}: {points}. Prüfen Sie ihre Koordinaten und ihr KBS oder wählen Sie ein Gitter, das sie abdeckt.</translation>
    </message>
    <message>
      <source>{grid} is no geoid: it has values of {value} at the points. Choose a grid with the geoid's height above the ellipsoid, in metres.</source>
      <translation>{grid} ist kein Geoid: Es hat an den Punkten Werte von {value}. Wählen Sie ein Gitter mit der Höhe des Geoids über dem Ellipsoid, in Metern.</translation>
    </message>
    <message>
      <source>To judge by the heights, those of “{layer}” are the ellipsoidal ones, but it has no CRS that allows them and locates its points in the geoid grid. Assign its true CRS.</source>
      <translation>Den Höhen nach sind die von „{layer}“ die ellipsoidischen, aber der Layer hat kein KBS, das solche zulässt und seine Punkte im Geoidgitter verortet. Weisen Sie ihm sein wahres KBS zu.</translation>
    </message>
    <message>
      <source>Neither the CRSs nor the heights show which layer has the ellipsoidal heights. Assign the levelled layer a compound CRS that names its heights, or leave {control.geoid} empty if both have the same kind.</source>
      <translation>Weder die KBS noch die Höhen zeigen, welcher Layer die ellipsoidischen Höhen hat. Weisen Sie dem Layer mit Gebrauchshöhen ein zusammengesetztes KBS zu, das seine Höhen nennt, oder lassen Sie {control.geoid} leer, wenn beide dieselbe Art haben.</translation>
    </message>
    <message>
      <source>A fit of heights only cannot be geocentric, and distributes no residuals. Reset the space and the distribution, or choose another dimension ({control.dimension}).</source>
      <translation>Eine Ausgleichung nur der Höhen kann nicht geozentrisch sein und verteilt keine Restklaffungen. Setzen Sie Rechenraum und Verteilung zurück, oder wählen Sie eine andere Dimension ({control.dimension}).</translation>
    </message>
    <message>
      <source>A fit of heights only ignores the mirror and the conversion of the targets.</source>
      <translation>Eine Ausgleichung nur der Höhen ignoriert die Spiegelung und die Umrechnung der Zielpunkte.</translation>
    </message>
    <message>
      <source>“{layer}” is in a geocentric CRS, so its Z is no height. Reproject it to a geographic or projected CRS first.</source>
      <translation>„{layer}“ liegt in einem geozentrischen KBS, daher ist Z keine Höhe. Reprojizieren Sie den Layer zuerst in ein geographisches oder projiziertes KBS.</translation>
    </message>
    <message>
      <source>A fit of heights only needs pairs with two heights, which “{layer}” does not provide. Choose its height field.</source>
      <translation>Eine Ausgleichung nur der Höhen braucht Paare mit zwei Höhen, die „{layer}“ nicht liefert. Wählen Sie das Höhenfeld.</translation>
    </message>
    <message>
      <source>These points lack a height or a position in the source, or a height in the target, and are left out: {points}.</source>
      <translation>Diesen Punkten fehlt im Startsystem die Höhe oder die Lage oder im Zielsystem die Höhe, daher werden sie weggelassen: {points}.</translation>
    </message>
    <message>
      <source>One layer's CRS has heights, and the other's has depths. Convert the depths to heights first.</source>
      <translation>Das KBS des einen Layers hat Höhen, das des anderen Tiefen. Rechnen Sie die Tiefen zuerst in Höhen um.</translation>
    </message>
    <message>
      <source>The layers' CRSs have different units of height, so the height scale is {scale}.</source>
      <translation>Die KBS der Layer haben verschiedene Höheneinheiten, daher ist der Höhenmaßstab {scale}.</translation>
    </message>
    <message>
      <source>A fit of heights only finds its points in the geoid grid by the source's x and y, but “{layer}” has no CRS. Assign its CRS.</source>
      <translation>Eine Einpassung nur der Höhen findet ihre Punkte im Geoidgitter über x und y der Quelle, aber „{layer}“ hat kein KBS. Weisen Sie sein KBS zu.</translation>
    </message>
    <message>
      <source>To fit the heights as they are, choose a target CRS without a vertical part.</source>
      <translation>Um die Höhen unverändert auszugleichen, wählen Sie ein Ziel-KBS ohne Höhenanteil.</translation>
    </message>
    <message>
      <source>They are fitted as they are, so the shape of the geoid remains in the residuals.</source>
      <translation>Die Höhen gehen unverändert in die Ausgleichung ein, daher bleibt die Form des Geoids in den Restklaffen.</translation>
    </message>
    <message>
      <source>{parameter} lists IDs that are unknown or could mean several points: {ids}. Use the IDs of the layers, separated by commas, such as: {known}. Put an ID that holds a comma in double quotes.</source>
      <translation>{parameter} nennt IDs, die unbekannt sind oder mehrere Punkte meinen könnten: {ids}. Verwenden Sie die IDs der Layer, durch Kommas getrennt, etwa: {known}. Setzen Sie eine ID mit Komma in doppelte Anführungszeichen.</translation>
    </message>
    <message>
      <source>{parameter} lists points that have no partner, and so no residual: {ids}.</source>
      <translation>{parameter} nennt Punkte ohne Partner und damit ohne Restklaffung: {ids}.</translation>
    </message>
    <message>
      <source>“{layer}” has no points. Check its selection and its filter.</source>
      <translation>„{layer}“ enthält keine Punkte. Prüfen Sie Auswahl und Filter.</translation>
    </message>
    <message>
      <source>“{layer}”: these points found no partner: {points}.</source>
      <translation>„{layer}“: Diese Punkte haben keinen Partner: {points}.</translation>
    </message>
    <message>
      <source>These points have no position in one layer, and control the height only: {points}.</source>
      <translation>Diese Punkte haben in einem Layer keine Lage und bestimmen nur die Höhe: {points}.</translation>
    </message>
    <message>
      <source>Pairs matched by their order: {count}</source>
      <translation>Nach ihrer Reihenfolge zugeordnete Paare: {count}</translation>
    </message>
    <message>
      <source>Pairing by order needs equally many points, but the source has {source} and the target {target}. Remove or deselect those without a partner, or pair by ID.</source>
      <translation>Die Zuordnung nach der Reihenfolge braucht gleich viele Punkte, es sind aber {source} Startpunkte und {target} Zielpunkte. Entfernen Sie die Punkte ohne Partner, wählen Sie sie ab oder ordnen Sie nach ID zu.</translation>
    </message>
    <message>
      <source>These IDs are in both layers, but at different positions in the order: {ids}. If they name the same points, pair by ID ({control.pairing}).</source>
      <translation>Diese IDs stehen in beiden Layern, aber an verschiedenen Stellen der Reihenfolge: {ids}. Bezeichnen sie dieselben Punkte, ordnen Sie nach ID zu ({control.pairing}).</translation>
    </message>
    <message>
      <source>The pairs have no distinct IDs, so they are numbered from 1.</source>
      <translation>Die Paare haben keine eindeutigen IDs und werden daher ab 1 nummeriert.</translation>
    </message>
    <message>
      <source>The two layers share no ID. The source has {source}; the target has {target}. Check the ID fields, pair the points by their order ({control.pairing_by_order}), or let “Match points without IDs” (helmert:match) find the pairs.</source>
      <translation>Die beiden Layer haben keine gemeinsame ID. Startpunkte: {source}; Zielpunkte: {target}. Prüfen Sie die ID-Felder, ordnen Sie die Punkte nach ihrer Reihenfolge zu ({control.pairing_by_order}) oder lassen Sie „Punkte ohne IDs zuordnen“ (helmert:match) die Paare finden.</translation>
    </message>
    <message>
      <source>No IDs were found in “{layer}”. If both layers have their points in the same order, pair them by that ({control.pairing_by_order}). Otherwise let “Match points without IDs” (helmert:match) find the pairs, or draw a line from each source point to its target and choose that layer as both source and target.</source>
      <translation>In „{layer}“ wurden keine IDs gefunden. Haben beide Layer ihre Punkte in derselben Reihenfolge, ordnen Sie sie danach zu ({control.pairing_by_order}). Andernfalls lassen Sie „Punkte ohne IDs zuordnen“ (helmert:match) die Paare finden, oder zeichnen Sie von jedem Startpunkt eine Linie zu seinem Zielpunkt und wählen Sie diesen Layer als Start und als Ziel.</translation>
    </message>
    <message>
      <source>If a field holds the IDs, set {parameter} to one of: {fields}.</source>
      <translation>Enthält ein Feld die IDs, setzen Sie {parameter} auf eines von: {fields}.</translation>
    </message>
    <message>
      <source>It is not clear which field of “{layer}” holds the points' IDs. Set {parameter} to one of: {fields}.</source>
      <translation>Es ist unklar, welches Feld von „{layer}“ die Punkt-IDs enthält. Setzen Sie {parameter} auf eines dieser Felder: {fields}.</translation>
    </message>
    <message>
      <source>Pairs matched by “{source}” and “{target}”: {count}</source>
      <translation>Über „{source}“ und „{target}“ zugeordnete Paare: {count}</translation>
    </message>
    <message>
      <source>Matched although spelled differently: {pairs}</source>
      <translation>Trotz abweichender Schreibweise zugeordnet: {pairs}</translation>
    </message>
    <message>
      <source>Repeated with the same coordinates, and counted once: {ids}</source>
      <translation>Mehrfach mit gleichen Koordinaten vorhanden und einmal gezählt: {ids}</translation>
    </message>
    <message>
      <source>The heights of “{layer}” are about {height} m, which looks like a false elevation, so the ground plane is put at height 0. It is then 16 ppm too small for every 100 m of the site's true height. Enter that height as {control.plane_height}.</source>
      <translation>Die Höhen von „{layer}“ liegen bei {height} m, was nach einem Höhenzuschlag aussieht. Die Geländeebene wird daher auf die Höhe 0 gelegt und ist je 100 m wahrer Höhe des Gebiets um 16 ppm zu klein. Geben Sie diese Höhe als {control.plane_height} ein.</translation>
    </message>
    <message>
      <source>The ground plane is put at the height of “{layer}”, {height} m. If that includes a false elevation, its scale is 16 ppm wrong for every 100 m: enter the site's true height as {control.plane_height}.</source>
      <translation>Die Geländeebene wird auf die Höhe von „{layer}“ gelegt, {height} m. Enthält diese einen Höhenzuschlag, ist der Maßstab je 100 m um 16 ppm falsch: Geben Sie die wahre Höhe des Gebiets als {control.plane_height} ein.</translation>
    </message>
    <message>
      <source>“{layer}”: the standard deviation in “{field}” is negative or infinite at: {points}. Correct it.</source>
      <translation>„{layer}“: Die Standardabweichung in „{field}“ ist negativ oder unendlich bei: {points}. Korrigieren Sie sie.</translation>
    </message>
    <message>
      <source>“{layer}”: a coordinate has no standard deviation, and so counts as exact, at: {points}. If it is not exact, fill in the field or enter a standard deviation for the whole layer.</source>
      <translation>„{layer}“: Eine Koordinate hat keine Standardabweichung und gilt daher als fehlerfrei bei: {points}. Trifft das nicht zu, füllen Sie das Feld oder geben Sie eine Standardabweichung für den ganzen Layer an.</translation>
    </message>
    <message>
      <source>{parameter} has no row with the label {labels}. Add it to the matrix, or remove the point from the layer.</source>
      <translation>{parameter} hat keine Zeile mit der Bezeichnung {labels}. Ergänzen Sie sie in der Matrix oder entfernen Sie den Punkt aus dem Layer.</translation>
    </message>
    <message>
      <source>The free bearing is beyond a full circle at: {points}. Check the angle unit.</source>
      <translation>Der freie Richtungswinkel überschreitet den Vollkreis bei: {points}. Prüfen Sie die Winkeleinheit.</translation>
    </message>
    <message>
      <source>Source and target have the very same coordinates. Check that they are two different layers.</source>
      <translation>Start- und Zielpunkte haben genau dieselben Koordinaten. Prüfen Sie, ob es zwei verschiedene Layer sind.</translation>
    </message>
    <message>
      <source>These are both check points and excluded, and count as excluded: {points}.</source>
      <translation>Diese Punkte sind zugleich Kontrollpunkte und ausgeschlossen und gelten als ausgeschlossen: {points}.</translation>
    </message>
    <message>
      <source>The height scale ({control.height_scale}) is ignored, since the dimension does not treat plan and height apart.</source>
      <translation>Der Höhenmaßstab ({control.height_scale}) wird ignoriert, da die Dimension Lage und Höhe nicht getrennt behandelt.</translation>
    </message>
    <message>
      <source>“{layer}” is in a geocentric CRS, but has points without Z. Choose its height field, or assign its true CRS.</source>
      <translation>„{layer}“ liegt in einem geozentrischen KBS, hat aber Punkte ohne Z. Wählen Sie sein Höhenfeld, oder weisen Sie ihm sein richtiges KBS zu.</translation>
    </message>
    <message>
      <source>{crs} is geocentric, so its X and Y are no plan. Fit in 3D, with heights in both layers, or choose another target CRS.</source>
      <translation>{crs} ist geozentrisch, daher sind X und Y keine Lage. Gleichen Sie in 3D aus, mit Höhen in beiden Layern, oder wählen Sie ein anderes Ziel-KBS.</translation>
    </message>
    <message>
      <source>A geocentric fit is 3D and cannot treat heights apart. Set the dimension or the space to automatic.</source>
      <translation>Eine geozentrische Ausgleichung ist 3D und kann Höhen nicht getrennt behandeln. Stellen Sie die Dimension oder den Rechenraum auf „Automatisch“.</translation>
    </message>
    <message>
      <source>“{layer}” has no heights, so it is taken at height 0.</source>
      <translation>„{layer}“ hat keine Höhen, daher wird die Höhe 0 angenommen.</translation>
    </message>
    <message>
      <source>Heights are missing or not used, so both layers are taken at height 0 on their ellipsoids. The transformation is good for positions, not for heights.</source>
      <translation>Höhen fehlen oder werden nicht verwendet, daher wird für beide Layer die ellipsoidische Höhe 0 angenommen. Die Transformation eignet sich für die Lage, nicht für Höhen.</translation>
    </message>
    <message>
      <source>“{layer}” has no heights, or only zeros, so the fit is 2D.</source>
      <translation>„{layer}“ hat keine Höhen oder nur Nullen, daher wird in 2D ausgeglichen.</translation>
    </message>
    <message>
      <source>The chosen dimension needs heights, and “{layer}” has none. Choose its height field, or fit in 2D.</source>
      <translation>Die gewählte Dimension benötigt Höhen, aber „{layer}“ hat keine. Wählen Sie das Höhenfeld oder gleichen Sie in 2D aus.</translation>
    </message>
    <message>
      <source>These points have no height and control the plan only: {points}.</source>
      <translation>Diese Punkte haben keine Höhe und gehen nur mit der Lage ein: {points}.</translation>
    </message>
    <message>
      <source>“{layer}”: the height is exactly 0 at {points}, far from the others. If that means “no height”, list them as plan-only points ({control.plan_only_points}).</source>
      <translation>„{layer}“: Die Höhe ist bei {points} genau 0, weitab von den übrigen. Falls das „keine Höhe“ bedeutet, führen Sie sie als reine Lagepasspunkte auf ({control.plan_only_points}).</translation>
    </message>
    <message>
      <source>“{layer}” is in {unit}, but its CRS has no unit for heights, so they are taken as metres. If they are not, convert them first.</source>
      <translation>„{layer}“ hat die Einheit {unit}, sein KBS aber keine Höheneinheit; daher gelten die Höhen als Meter. Trifft das nicht zu, rechnen Sie sie zuerst um.</translation>
    </message>
    <message>
      <source>The geocentric fit has a scale of {scale}, which no datum shift has: a layer's CRS is wrong, or a point is grossly wrong. Assign the true CRS or choose a robust method; for site coordinates, set the space to layer coordinates.</source>
      <translation>Die geozentrische Ausgleichung ergibt den Maßstab {scale}, den kein Datumsübergang hat: Das KBS eines Layers ist falsch oder ein Punkt ist grob fehlerhaft. Weisen Sie das richtige KBS zu oder wählen Sie ein robustes Verfahren; stellen Sie bei örtlichen Koordinaten den Rechenraum auf „Layerkoordinaten“.</translation>
    </message>
    <message>
      <source>“{layer}” claims to be in degrees, but its points spread just like the other layer's, so they are probably site coordinates. Remove its CRS, or set the space to layer coordinates.</source>
      <translation>„{layer}“ liegt angeblich in Grad vor, doch seine Punkte haben dieselbe Ausdehnung wie die des anderen Layers; vermutlich sind es örtliche Koordinaten. Entfernen Sie das KBS oder stellen Sie den Rechenraum auf „Layerkoordinaten“.</translation>
    </message>
    <message>
      <source>“{layer}”: these points lie outside what its CRS can describe: {points}. Check the CRS and the order of x and y.</source>
      <translation>„{layer}“: Diese Punkte liegen außerhalb dessen, was das KBS beschreiben kann: {points}. Prüfen Sie das KBS und die Reihenfolge von x und y.</translation>
    </message>
    <message>
      <source>“{layer}” extends beyond one UTM zone, whose distortion will show in the residuals. Reproject it to a CRS that suits its area.</source>
      <translation>„{layer}“ reicht über eine UTM-Zone hinaus, deren Verzerrung sich in den Restklaffungen zeigen wird. Reprojizieren Sie den Layer in ein KBS, das zu seinem Gebiet passt.</translation>
    </message>
    <message>
      <source>The ground plane of “{layer}” is true to scale at a height of {height} m, by the factor {scale}.</source>
      <translation>Die Geländeebene von „{layer}“ ist in einer Höhe von {height} m maßstabstreu, durch den Faktor {scale}.</translation>
    </message>
    <message>
      <source>“{layer}” extends more than 30 km east or west of its centre, where even the ground plane is over 10 ppm too large.</source>
      <translation>„{layer}“ reicht von der Mitte aus mehr als 30 km nach Osten oder Westen, wo selbst die Geländeebene um über 10 ppm zu groß ist.</translation>
    </message>
    <message>
      <source>The target points have no CRS, so they are taken to be in {crs}.</source>
      <translation>Die Zielpunkte haben kein KBS, daher wird {crs} angenommen.</translation>
    </message>
    <message>
      <source>The height of the ground plane ({control.plane_height}) is ignored, since the fit is not on the local ground plane ({control.ground_plane}).</source>
      <translation>Die Höhe der Geländeebene ({control.plane_height}) wird ignoriert, da nicht in der lokalen Geländeebene ({control.ground_plane}) ausgeglichen wird.</translation>
    </message>
    <message>
      <source>“{layer}” is reprojected to {crs}.</source>
      <translation>„{layer}“ wird nach {crs} reprojiziert.</translation>
    </message>
    <message>
      <source>Moved layers will be in {crs}. To get them in {own}, choose that as the output CRS ({control.output_crs}) when you apply the transformation.</source>
      <translation>Transformierte Layer werden in {crs} vorliegen. Um sie in {own} zu erhalten, wählen Sie dieses beim Anwenden der Transformation als Ausgabe-KBS ({control.output_crs}).</translation>
    </message>
    <message>
      <source>A geocentric fit needs a CRS with a datum on both layers, and “{layer}” has none. Assign its CRS, or fit in layer coordinates.</source>
      <translation>Eine geozentrische Ausgleichung benötigt für beide Layer ein KBS mit Datum, aber „{layer}“ hat keines. Weisen Sie das KBS zu oder gleichen Sie in Layerkoordinaten aus.</translation>
    </message>
    <message>
      <source>Neither layer has a CRS with a datum, so both are fitted as they stand.</source>
      <translation>Keiner der Layer hat ein KBS mit Datum, daher werden beide unverändert verwendet.</translation>
    </message>
    <message>
      <source>A layer is in degrees and is fitted as it stands. Degrees of longitude and latitude differ in length, so unless its CRS is a mistake, set the space to automatic.</source>
      <translation>Ein Layer liegt in Grad vor und wird unverändert ausgeglichen. Längen- und Breitengrade sind verschieden lang; stellen Sie daher den Rechenraum auf „Automatisch“, sofern das KBS kein Versehen ist.</translation>
    </message>
    <message>
      <source>Heights alone have no models to compare. Fit the inclined plane instead: its report says whether the slopes are significant. Or choose another dimension ({control.dimension}).</source>
      <translation>Für Höhen allein gibt es keine Modelle zu vergleichen. Wählen Sie stattdessen die geneigte Ebene: Ihr Bericht sagt, ob die Neigungen signifikant sind. Oder wählen Sie eine andere Dimension ({control.dimension}).</translation>
    </message>
    <message>
      <source>The projective model transforms only x and y. Set the dimension ({control.dimension}) to automatic or 2D, which leaves heights as they are, or choose another model.</source>
      <translation>Das projektive Modell transformiert nur x und y. Stellen Sie die Dimension ({control.dimension}) auf automatisch oder 2D, wobei die Höhen unverändert bleiben, oder wählen Sie ein anderes Modell.</translation>
    </message>
    <message>
      <source>The projective model works in a plane, and a geocentric fit is 3D. Set the space to automatic, or choose another model.</source>
      <translation>Das projektive Modell arbeitet in einer Ebene, eine geozentrische Anpassung aber in 3D. Stellen Sie den Raum auf automatisch oder wählen Sie ein anderes Modell.</translation>
    </message>
    <message>
      <source>The projective model transforms only x and y, so the heights are not used.</source>
      <translation>Das projektive Modell transformiert nur x und y, daher werden die Höhen nicht verwendet.</translation>
    </message>
    <message>
      <source>The known scale ({control.fixed_scale}) is ignored, since the model is not the rigid one.</source>
      <translation>Der bekannte Maßstab ({control.fixed_scale}) wird ignoriert, da nicht das starre Modell gewählt ist.</translation>
    </message>
    <message>
      <source>“{layer}” has no field “{field}”. Choose one of: {fields}.</source>
      <translation>„{layer}“ hat kein Feld „{field}“. Wählen Sie eines von diesen: {fields}.</translation>
    </message>
    <message>
      <source>“{layer}”, point {point}: “{text}” in the field “{field}” is not clearly a number. Write it without a unit or thousands separators.</source>
      <translation>„{layer}“, Punkt {point}: „{text}“ im Feld „{field}“ ist nicht eindeutig eine Zahl. Schreiben Sie den Wert ohne Einheit und Tausendertrennzeichen.</translation>
    </message>
    <message>
      <source>To state the order, set {control.axes}.</source>
      <translation>Um die Reihenfolge anzugeben, setzen Sie {control.axes}.</translation>
    </message>
    <message>
      <source>To state the order, set {control.source_axes}.</source>
      <translation>Um die Reihenfolge anzugeben, setzen Sie {control.source_axes}.</translation>
    </message>
    <message>
      <source>To state the order, set {control.target_axes}.</source>
      <translation>Um die Reihenfolge anzugeben, setzen Sie {control.target_axes}.</translation>
    </message>
    <message>
      <source>To state the order, name the columns East and North, or import the list with {control.axes}.</source>
      <translation>Um die Reihenfolge anzugeben, nennen Sie die Spalten Ost und Nord, oder importieren Sie die Liste mit {control.axes}.</translation>
    </message>
    <message>
      <source>{control.columns} gives the order of the axes, so {control.axes} is not used.</source>
      <translation>{control.columns} gibt die Achsenreihenfolge an, daher wird {control.axes} nicht verwendet.</translation>
    </message>
    <message>
      <source>The first point is read as x = {x}, y = {y}.</source>
      <translation>Der erste Punkt wird als x = {x}, y = {y} gelesen.</translation>
    </message>
    <message>
      <source>“{layer}”: x and y were swapped to follow the chosen axis order.</source>
      <translation>„{layer}“: x und y wurden gemäß der gewählten Achsenreihenfolge vertauscht.</translation>
    </message>
    <message>
      <source>“{layer}”: x and y were swapped, since only that axis order lies in the area of use of {crs}.</source>
      <translation>„{layer}“: x und y wurden vertauscht, da nur diese Achsenreihenfolge im Gültigkeitsgebiet von {crs} liegt.</translation>
    </message>
    <message>
      <source>“{layer}”: x and y were swapped, since only that axis order lies among the control points.</source>
      <translation>„{layer}“: x und y wurden vertauscht, da die Punkte nur in dieser Achsenreihenfolge zwischen den Passpunkten liegen.</translation>
    </message>
    <message>
      <source>“{layer}”: x and y were swapped, since the sizes of the numbers suit that axis order better.</source>
      <translation>„{layer}“: x und y wurden vertauscht, da die Größe der Zahlen besser zu dieser Achsenreihenfolge passt.</translation>
    </message>
    <message>
      <source>“{layer}”: nothing tells the axis order, so the latitude is taken first.</source>
      <translation>„{layer}“: Nichts gibt die Achsenreihenfolge an, daher gilt der erste Wert als Breite.</translation>
    </message>
    <message>
      <source>“{layer}” has no header, and either axis order is plausible in {crs}, so east is taken first.</source>
      <translation>„{layer}“ hat keine Kopfzeile, und in {crs} sind beide Achsenreihenfolgen plausibel. Daher gilt der erste Wert als Ostwert.</translation>
    </message>
    <message>
      <source>“{layer}”: the column X was taken as east, but {crs} puts north first, and either axis order is plausible.</source>
      <translation>„{layer}“: Die Spalte X wurde als Ostwert gelesen, aber in {crs} steht Nord zuerst, und beide Achsenreihenfolgen sind plausibel.</translation>
    </message>
    <message>
      <source>“{layer}”: the header has y before x, as surveyors write it when x is north. The column x was taken as east.</source>
      <translation>„{layer}“: In der Kopfzeile steht y vor x, wie in der Vermessung üblich, wenn x nach Norden zeigt. Die Spalte x wurde als Ostwert gelesen.</translation>
    </message>
    <message>
      <source>“{layer}”: nothing tells the axis order, so east is taken first.</source>
      <translation>„{layer}“: Nichts gibt die Achsenreihenfolge an, daher gilt der erste Wert als Ostwert.</translation>
    </message>
    <message>
      <source>“{layer}” is read in the axis order that you chose, although the file itself states the opposite. To follow the file, set the axis order to automatic.</source>
      <translation>„{layer}“ wird in der gewählten Achsenreihenfolge gelesen, obwohl die Datei selbst das Gegenteil angibt. Um der Datei zu folgen, stellen Sie die Achsenreihenfolge auf automatisch.</translation>
    </message>
    <message>
      <source>“{layer}” lies outside the area of use of {crs} in the stated axis order, but would fit with x and y swapped.</source>
      <translation>„{layer}“ liegt in der angegebenen Achsenreihenfolge außerhalb des Gültigkeitsgebiets von {crs}, würde aber mit vertauschtem x und y passen.</translation>
    </message>
    <message>
      <source>“{layer}” lies far outside the area of use of {crs}. Check the CRS, and the unit of the coordinates.</source>
      <translation>„{layer}“ liegt weit außerhalb des Gültigkeitsgebiets von {crs}. Prüfen Sie das KBS und die Einheit der Koordinaten.</translation>
    </message>
    <message>
      <source>“{layer}” has the small coordinates of a site grid, outside the area of use of {crs}. They are taken as they are.</source>
      <translation>„{layer}“ hat die kleinen Koordinaten eines örtlichen Systems, außerhalb des Gültigkeitsgebiets von {crs}. Sie werden unverändert übernommen.</translation>
    </message>
    <message>
      <source>“{layer}”: unlike the others, these points lie far outside the area of use of {crs}: {points}. Check their coordinates.</source>
      <translation>„{layer}“: Anders als die übrigen liegen diese Punkte weit außerhalb des Gültigkeitsgebiets von {crs}: {points}. Prüfen Sie ihre Koordinaten.</translation>
    </message>
    <message>
      <source>“{layer}”: the eastings were given the zone number {zone}, with which they begin in {crs}. Check that this is the points' CRS.</source>
      <translation>„{layer}“: Den Ostwerten wurde die Zonennummer {zone} vorangestellt, mit der sie in {crs} beginnen. Prüfen Sie, ob dies das KBS der Punkte ist.</translation>
    </message>
    <message>
      <source>“{layer}”: the zone number {zone} was removed from the eastings, since {crs} has none.</source>
      <translation>„{layer}“: Die Zonennummer {zone} wurde von den Ostwerten entfernt, da {crs} keine hat.</translation>
    </message>
    <message>
      <source>“{layer}”: both coordinates were negated, since they lie in the area of use of {crs} only with the opposite signs. Check that this is the points' CRS.</source>
      <translation>„{layer}“: Die Vorzeichen beider Koordinaten wurden umgekehrt, da sie nur so im Gültigkeitsgebiet von {crs} liegen. Prüfen Sie, ob dies das KBS der Punkte ist.</translation>
    </message>
    <message>
      <source>“{layer}”: {axis} was negated, since the points lie in the area of use of {crs} only with a minus sign. Check that this is the points' CRS.</source>
      <translation>„{layer}“: Das Vorzeichen von {axis} wurde umgekehrt, da die Punkte nur mit einem Minus im Gültigkeitsgebiet von {crs} liegen. Prüfen Sie, ob dies das KBS der Punkte ist.</translation>
    </message>
    <message>
      <source>“{layer}” cannot be in {crs}: its eastings begin with the zone number {zone}, which is not that of this CRS. Give the points the CRS of their own zone.</source>
      <translation>„{layer}“ kann nicht in {crs} liegen: Die Ostwerte beginnen mit der Zonennummer {zone}, die nicht die dieses KBS ist. Geben Sie den Punkten das KBS ihrer eigenen Zone.</translation>
    </message>
    <message>
      <source>“{layer}” lies in the area of use of {crs} only with other signs, and more than one choice of signs fits. Correct the signs, or give the points a CRS whose axes point the same way as theirs.</source>
      <translation>„{layer}“ liegt nur mit anderen Vorzeichen im Gültigkeitsgebiet von {crs}, und mehrere Vorzeichen passen. Korrigieren Sie die Vorzeichen, oder geben Sie den Punkten ein KBS, dessen Achsen in dieselbe Richtung zeigen wie ihre.</translation>
    </message>
    <message>
      <source>“{layer}” holds longitudes and latitudes in degrees, but {crs} is projected. Import the list with its geographic CRS, such as EPSG:4326.</source>
      <translation>„{layer}“ enthält Längen und Breiten in Grad, aber {crs} ist projiziert. Importieren Sie die Liste mit ihrem geografischen KBS, etwa EPSG:4326.</translation>
    </message>
    <message>
      <source>“{layer}” has such small numbers that they may be degrees, but {crs} is projected. If they are, import the list with its geographic CRS, such as EPSG:4326.</source>
      <translation>„{layer}“ hat so kleine Zahlen, dass es Grad sein könnten, aber {crs} ist projiziert. Importieren Sie die Liste in diesem Fall mit ihrem geografischen KBS, etwa EPSG:4326.</translation>
    </message>
    <message>
      <source>“{layer}” holds numbers that are too large for degrees, but {crs} is geographic. Import the list with its projected CRS, or without a CRS.</source>
      <translation>„{layer}“ enthält Zahlen, die für Grad zu groß sind, aber {crs} ist geografisch. Importieren Sie die Liste mit ihrem projizierten KBS oder ohne KBS.</translation>
    </message>
    <message>
      <source>“{layer}” cannot be opened. Check that its file or table still exists under that name, and load it again.</source>
      <translation>„{layer}“ lässt sich nicht öffnen. Prüfen Sie, ob die Datei oder Tabelle noch unter diesem Namen besteht, und laden Sie den Layer neu.</translation>
    </message>
    <message>
      <source>Only {found} of the {count} features of “{layer}” could be read. Repair or restore the file, or check the layer's query and connection.</source>
      <translation>Nur {found} der {count} Objekte von „{layer}“ konnten gelesen werden. Reparieren Sie die Datei, stellen Sie sie wieder her oder prüfen Sie Abfrage und Verbindung des Layers.</translation>
    </message>
    <message>
      <source>Reading “{layer}” failed. Check its data source, and load it again.</source>
      <translation>Das Lesen von „{layer}“ ist fehlgeschlagen. Prüfen Sie die Datenquelle und laden Sie den Layer neu.</translation>
    </message>
    <message>
      <source>Part of “{layer}” cannot be read, and is missing from the result: {cause}. Repair or restore the file.</source>
      <translation>Ein Teil von „{layer}“ lässt sich nicht lesen und fehlt im Ergebnis: {cause}. Reparieren Sie die Datei oder stellen Sie sie wieder her.</translation>
    </message>
    <message>
      <source>These features have no geometry: {features}.</source>
      <translation>Diese Objekte haben keine Geometrie: {features}.</translation>
    </message>
    <message>
      <source>{file}: QGIS does not know the CRS that the file names ({crs}). Correct it, or import the file with a CRS.</source>
      <translation>{file}: QGIS kennt das in der Datei genannte KBS nicht ({crs}). Korrigieren Sie es oder importieren Sie die Datei mit einem KBS.</translation>
    </message>
    <message>
      <source>“{layer}” names its CRS: {crs}</source>
      <translation>„{layer}“ nennt sein KBS: {crs}</translation>
    </message>
    <message>
      <source>“{layer}” is in the format {format}.</source>
      <translation>„{layer}“ hat das Format {format}.</translation>
    </message>
    <message>
      <source>{role} = column {number}</source>
      <translation>{role} = Spalte {number}</translation>
    </message>
    <message>
      <source>“{layer}” was read as: {columns}.</source>
      <translation>„{layer}“ wurde so gelesen: {columns}.</translation>
    </message>
    <message>
      <source>QGIS took the first point of “{layer}” for the header, so it was left out. Load the file without a header, or give its path.</source>
      <translation>QGIS hat den ersten Punkt von „{layer}“ für die Kopfzeile gehalten; er wurde daher ausgelassen. Laden Sie die Datei ohne Kopfzeile oder geben Sie ihren Pfad an.</translation>
    </message>
    <message>
      <source>“{layer}” claims to be in degrees, but holds larger numbers. It counts as having no CRS.</source>
      <translation>„{layer}“ gibt Grad an, enthält aber größere Zahlen. Die Liste gilt als ohne KBS.</translation>
    </message>
    <message>
      <source>“{layer}” has longitudes and latitudes but no CRS, so WGS 84 is assumed. If they are on another datum, give the points their CRS first.</source>
      <translation>„{layer}“ hat geografische Längen und Breiten, aber kein KBS; daher wird WGS 84 angenommen. Beziehen sie sich auf ein anderes Datum, weisen Sie den Punkten zuerst ihr KBS zu.</translation>
    </message>
    <message>
      <source>“{layer}” was read as heights without positions, from “{field}”.</source>
      <translation>„{layer}“ wurde als Höhen ohne Lage gelesen, aus „{field}“.</translation>
    </message>
    <message>
      <source>The column “{field}” of “{layer}” gives the zone {zones}, but the points were taken to be in {crs}. If the column is right, choose the CRS of that zone.</source>
      <translation>Die Spalte „{field}“ von „{layer}“ nennt die Zone {zones}, für die Punkte wurde aber {crs} angenommen. Wenn die Spalte stimmt, wählen Sie das KBS dieser Zone.</translation>
    </message>
    <message>
      <source>The column “{field}” of “{layer}” has different values ({zones}), but all points were taken to be in one CRS. If these are the zones of a grid, split the list by zone. If they are not, rename the column.</source>
      <translation>Die Spalte „{field}“ von „{layer}“ hat verschiedene Werte ({zones}), für alle Punkte wurde aber dasselbe KBS angenommen. Wenn das die Zonen eines Gitters sind, teilen Sie die Liste nach Zonen auf. Andernfalls benennen Sie die Spalte um.</translation>
    </message>
    <message>
      <source>“{layer}” has points in the UTM zones {zones}. Those outside {crs} were converted to it ({count} in all), and the column “{field}” is now called “{renamed}”.</source>
      <translation>„{layer}“ hat Punkte in den UTM-Zonen {zones}. Die Punkte außerhalb von {crs} wurden dorthin umgerechnet (insgesamt {count}), und die Spalte „{field}“ heißt jetzt „{renamed}“.</translation>
    </message>
    <message>
      <source>The column “{field}” of “{layer}” puts the points in different zones ({zones}), whose coordinates cannot be mixed. Split the list by zone. If they are neighbouring UTM zones and every point has one, you can instead import the list with the CRS of one of them, which converts the others. If all coordinates are in one CRS, rename the column.</source>
      <translation>Die Spalte „{field}“ von „{layer}“ ordnet die Punkte verschiedenen Zonen zu ({zones}), deren Koordinaten sich nicht mischen lassen. Teilen Sie die Liste nach Zonen auf. Wenn es benachbarte UTM-Zonen sind und jeder Punkt eine hat, können Sie die Liste stattdessen mit dem KBS einer dieser Zonen importieren; die übrigen werden dann umgerechnet. Wenn alle Koordinaten im selben KBS sind, benennen Sie die Spalte um.</translation>
    </message>
    <message>
      <source>“{layer}”: these features have no position and were skipped: {points}.</source>
      <translation>„{layer}“: Diese Objekte haben keine Position und wurden übersprungen: {points}.</translation>
    </message>
    <message>
      <source>“{layer}” has geometries, so the axis order that you chose is ignored. It applies only to coordinate lists. Give the list's file instead, or use QGIS's “Swap X and Y coordinates” on the layer.</source>
      <translation>„{layer}“ hat Geometrien, daher wird die gewählte Achsenreihenfolge ignoriert. Sie gilt nur für Koordinatenlisten. Geben Sie stattdessen die Datei der Liste an, oder wenden Sie „X- und Y-Koordinaten vertauschen“ von QGIS auf den Layer an.</translation>
    </message>
    <message>
      <source>“{layer}”: these features are not single lines: {links}. Draw each link as one line from the source point to the target point.</source>
      <translation>„{layer}“: Diese Objekte sind keine einzelnen Linien: {links}. Zeichnen Sie jede Verbindung als eine Linie vom Startpunkt zum Zielpunkt.</translation>
    </message>
    <message>
      <source>“{layer}” was read as links, each from a source point to its target.</source>
      <translation>„{layer}“ wurde als Verbindungen gelesen, je von einem Startpunkt zu seinem Zielpunkt.</translation>
    </message>
    <message>
      <source>“{layer}”: these links have more than two vertices, and only their ends count: {links}.</source>
      <translation>„{layer}“: Diese Verbindungen haben mehr als zwei Stützpunkte, und nur ihre Enden zählen: {links}.</translation>
    </message>
    <message>
      <source>“{layer}”: these features are not single points: {points}. Choose a point layer, or split multi-part features first.</source>
      <translation>„{layer}“: Diese Objekte sind keine Einzelpunkte: {points}. Wählen Sie einen Punktlayer oder zerlegen Sie zuerst mehrteilige Objekte.</translation>
    </message>
    <message>
      <source>These lines have no coordinates, and got no geometry: {lines}.</source>
      <translation>Diese Zeilen haben keine Koordinaten und erhielten keine Geometrie: {lines}.</translation>
    </message>
    <message>
      <source>These lines have no height, so their Z is NaN: {lines}.</source>
      <translation>Diese Zeilen haben keine Höhe, daher ist ihr Z-Wert NaN: {lines}.</translation>
    </message>
    <message>
      <source>These lines have a height but no position, so they cannot be transformed, and got no geometry: {lines}.</source>
      <translation>Diese Zeilen haben eine Höhe, aber keine Lage. Sie lassen sich daher nicht transformieren und erhielten keine Geometrie: {lines}.</translation>
    </message>
    <message>
      <source>“{layer}” is an image without control points that can be read. Choose a coordinate list, or the georeferencer's .points file.</source>
      <translation>„{layer}“ ist ein Bild ohne lesbare Passpunkte. Wählen Sie eine Koordinatenliste oder die .points-Datei der Georeferenzierung.</translation>
    </message>
    <message>
      <source>{file}: This workbook cannot be read; it may be damaged or have a password. Save it again, or save the sheet as CSV.</source>
      <translation>{file}: Diese Arbeitsmappe ist nicht lesbar; vielleicht ist sie beschädigt oder hat ein Passwort. Speichern Sie sie erneut oder speichern Sie das Blatt als CSV.</translation>
    </message>
    <message>
      <source>{file}: The workbook is empty. Choose another file.</source>
      <translation>{file}: Die Arbeitsmappe ist leer. Wählen Sie eine andere Datei.</translation>
    </message>
    <message>
      <source>{file}: The sheet “{sheet}” is missing or empty. Choose one of: {sheets}.</source>
      <translation>{file}: Das Blatt „{sheet}“ fehlt oder ist leer. Wählen Sie eines von: {sheets}.</translation>
    </message>
    <message>
      <source>{file}: The sheet “{sheet}” was read. For another ({sheets}), add |layername= and its name to the path, or import it with {control.sheet}.</source>
      <translation>{file}: Gelesen wurde das Blatt „{sheet}“. Für ein anderes ({sheets}) hängen Sie |layername= und seinen Namen an den Pfad an oder importieren Sie es mit {control.sheet}.</translation>
    </message>
    <message>
      <source>The latest changes to {path} are in its -wal file, which cannot be read on a read-only drive. Copy both files to a folder where you may write, and use the copy.</source>
      <translation>Die letzten Änderungen an {path} stehen in der -wal-Datei, die sich auf einem schreibgeschützten Laufwerk nicht lesen lässt. Kopieren Sie beide Dateien in einen beschreibbaren Ordner und verwenden Sie die Kopie.</translation>
    </message>
    <message>
      <source>“{layer}” has no rows. Check its selection and its filter.</source>
      <translation>„{layer}“ enthält keine Zeilen. Prüfen Sie Auswahl und Filter.</translation>
    </message>
    <message>
      <source>Another run is installing ezdxf. Run this again when that one has ended.</source>
      <translation>Ein anderer Lauf installiert gerade ezdxf. Starten Sie diesen erneut, wenn jener beendet ist.</translation>
    </message>
    <message>
      <source>Installing ezdxf into {folder}</source>
      <translation>ezdxf wird in {folder} installiert</translation>
    </message>
    <message>
      <source>The folder {folder} cannot be written ({cause}). Check its permissions and the free space.</source>
      <translation>In den Ordner {folder} kann nicht geschrieben werden ({cause}). Prüfen Sie seine Rechte und den freien Speicherplatz.</translation>
    </message>
    <message>
      <source>ezdxf is installed.</source>
      <translation>ezdxf ist installiert.</translation>
    </message>
    <message>
      <source>It does not work with this QGIS's Python: {cause}</source>
      <translation>Es funktioniert nicht mit dem Python dieses QGIS: {cause}</translation>
    </message>
    <message>
      <source>QGIS's Python has no pip.</source>
      <translation>Das Python von QGIS hat kein pip.</translation>
    </message>
    <message>
      <source>The package index cannot be reached. Check the network connection, and the proxy in QGIS's network options.</source>
      <translation>Der Paketindex ist nicht erreichbar. Prüfen Sie die Netzwerkverbindung und den Proxy in den Netzwerkoptionen von QGIS.</translation>
    </message>
    <message>
      <source>Running pip failed: {cause}</source>
      <translation>Der Aufruf von pip ist fehlgeschlagen: {cause}</translation>
    </message>
    <message>
      <source>ezdxf was not installed.</source>
      <translation>ezdxf wurde nicht installiert.</translation>
    </message>
    <message>
      <source>To install ezdxf yourself, run this in the OSGeo4W Shell:</source>
      <translation>Um ezdxf selbst zu installieren, führen Sie dies in der OSGeo4W Shell aus:</translation>
    </message>
    <message>
      <source>To install ezdxf yourself, run this in a terminal:</source>
      <translation>Um ezdxf selbst zu installieren, führen Sie dies in einem Terminal aus:</translation>
    </message>
    <message>
      <source>Cancelled. No output was written.</source>
      <translation>Abgebrochen. Es wurde keine Ausgabe geschrieben.</translation>
    </message>
    <message>
      <source>“{layer}” has points outside what its CRS can describe. Check the CRS and the order of x and y.</source>
      <translation>„{layer}“ hat Punkte außerhalb dessen, was sein KBS beschreiben kann. Prüfen Sie das KBS und die Reihenfolge von x und y.</translation>
    </message>
    <message>
      <source>“{layer}” claims to be in degrees. If these are site coordinates, remove its CRS, or set the space ({control.space}) to layer coordinates.</source>
      <translation>„{layer}“ liegt angeblich in Grad vor. Sind es örtliche Koordinaten, entfernen Sie das KBS oder stellen Sie den Rechenraum ({control.space}) auf „Layerkoordinaten“.</translation>
    </message>
    <message>
      <source>“{layer}” has too many vertices to try those as well. Select the features around the site, or clip the layer.</source>
      <translation>„{layer}“ hat zu viele Stützpunkte, um auch diese zu versuchen. Wählen Sie die Objekte rund um das Gebiet aus, oder schneiden Sie den Layer zu.</translation>
    </message>
    <message>
      <source>Shapes are matched in plan, which a geocentric CRS does not have. Reproject the layer, or set the method ({control.match_method}) to vertices.</source>
      <translation>Formen werden in der Lage zugeordnet, die ein geozentrisches KBS nicht hat. Projizieren Sie den Layer um, oder setzen Sie die Methode ({control.match_method}) auf Stützpunkte.</translation>
    </message>
    <message>
      <source>“{layer}” has no polygons, and no lines that enclose an area, so it cannot be matched by shapes. Set the method ({control.match_method}) to vertices.</source>
      <translation>„{layer}“ hat keine Polygone und keine Linien, die eine Fläche umschließen, und lässt sich daher nicht nach Formen zuordnen. Setzen Sie die Methode ({control.match_method}) auf Stützpunkte.</translation>
    </message>
    <message>
      <source>Shapes are matched in plan, so the fit is 2D. If both layers draw their outlines at the same level, set the dimension ({control.dimension}) to 3D to fit the heights too.</source>
      <translation>Formen werden in der Lage zugeordnet, daher wird in 2D gerechnet. Wenn beide Layer ihre Umrisse auf demselben Niveau zeichnen, setzen Sie die Dimension ({control.dimension}) auf 3D, um auch die Höhen auszugleichen.</translation>
    </message>
    <message>
      <source>“{layer}”: most of the matched points are where texts are placed. If the texts stand beside their points, the result is off by as much, and no residual shows it.</source>
      <translation>„{layer}“: Die meisten zugeordneten Punkte sind Einfügepunkte von Texten. Stehen die Texte neben ihren Punkten, ist das Ergebnis um ebenso viel verschoben, und keine Restklaffung zeigt es.</translation>
    </message>
    <message>
      <source>Too few pairs have heights, so the fit is 2D.</source>
      <translation>Zu wenige Paare haben Höhen, daher wird in 2D gerechnet.</translation>
    </message>
    <message>
      <source>The points match in the plan, but their heights do not. Check the heights and their units, or set the dimension ({control.dimension}) to 2D.</source>
      <translation>Die Punkte passen in der Lage zusammen, ihre Höhen aber nicht. Prüfen Sie die Höhen und ihre Einheiten oder stellen Sie die Dimension ({control.dimension}) auf 2D.</translation>
    </message>
    <message>
      <source>This fit is 2D.</source>
      <translation>Es wurde in 2D gerechnet.</translation>
    </message>
    <message>
      <source>“{layer}” has more than {limit} different vertices, which is the limit for matching. Select the features around the site, or clip the layer.</source>
      <translation>„{layer}“ hat mehr als {limit} verschiedene Stützpunkte; das ist die Grenze für die Zuordnung. Wählen Sie die Objekte um das Gebiet aus oder schneiden Sie den Layer zu.</translation>
    </message>
    <message>
      <source>The memory ran out. Use fewer points, or close other programs.</source>
      <translation>Der Arbeitsspeicher reicht nicht aus. Verwenden Sie weniger Punkte oder schließen Sie andere Programme.</translation>
    </message>
    <message>
      <source>“{text}”</source>
      <translation>„{text}“</translation>
    </message>
    <message>
      <source>Tolerance, estimated from the points: {tolerance}</source>
      <translation>Toleranz, aus den Punkten geschätzt: {tolerance}</translation>
    </message>
    <message>
      <source>Tolerance, as given: {tolerance}</source>
      <translation>Toleranz, wie angegeben: {tolerance}</translation>
    </message>
    <message>
      <source>The probability that chance gives so good a match is at most {chance}, with {candidates} candidates to choose from.</source>
      <translation>Die Wahrscheinlichkeit, dass der Zufall eine so gute Zuordnung ergibt, ist höchstens {chance}, bei {candidates} Kandidaten zur Auswahl.</translation>
    </message>
    <message>
      <source>Method: vertices. The layers have points in common.</source>
      <translation>Methode: Stützpunkte. Die Layer haben gemeinsame Punkte.</translation>
    </message>
    <message>
      <source>Pairs found without IDs: {count}, among {source} source and {target} target points.</source>
      <translation>Ohne IDs gefundene Paare: {count}, unter {source} Start- und {target} Zielpunkten.</translation>
    </message>
    <message>
      <source>Method: shapes. Outlines that agree: {source} of {source_count} in the source, and {target} of {target_count} in the target.</source>
      <translation>Methode: Formen. Übereinstimmende Umrisse: {source} von {source_count} im Start und {target} von {target_count} im Ziel.</translation>
    </message>
    <message>
      <source>The root mean square distance between these outlines is {rms} target units.</source>
      <translation>Der Abstand zwischen diesen Umrissen beträgt im quadratischen Mittel {rms} Zieleinheiten.</translation>
    </message>
    <message>
      <source>The target's outlines lie {offset} target units outside the source's, as roofs do around walls. The target's corners were moved inwards by as much, so that this does not bias the scale.</source>
      <translation>Die Umrisse des Ziels liegen {offset} Zieleinheiten außerhalb derer des Starts, wie Dächer um Wände. Die Ecken des Ziels wurden um ebenso viel nach innen versetzt, damit dies den Maßstab nicht verfälscht.</translation>
    </message>
    <message>
      <source>The target's outlines lie {offset} target units inside the source's, as walls do under roofs. The target's corners were moved outwards by as much, so that this does not bias the scale.</source>
      <translation>Die Umrisse des Ziels liegen {offset} Zieleinheiten innerhalb derer des Starts, wie Wände unter Dächern. Die Ecken des Ziels wurden um ebenso viel nach außen versetzt, damit dies den Maßstab nicht verfälscht.</translation>
    </message>
    <message>
      <source>Pairs found without IDs: {count} (corners: {corners}, centroids: {centroids}).</source>
      <translation>Ohne IDs gefundene Paare: {count} (Ecken: {corners}, Schwerpunkte: {centroids}).</translation>
    </message>
    <message>
      <source>{grid}, from levelled to ellipsoidal heights</source>
      <translation>{grid}, von Gebrauchshöhen zu ellipsoidischen Höhen</translation>
    </message>
    <message>
      <source>{grid}, from ellipsoidal to levelled heights</source>
      <translation>{grid}, von ellipsoidischen Höhen zu Gebrauchshöhen</translation>
    </message>
    <message>
      <source>mirrored</source>
      <translation>gespiegelt</translation>
    </message>
    <message>
      <source>geocentric</source>
      <translation>geozentrisch</translation>
    </message>
    <message>
      <source>Rotation matrix</source>
      <translation>Rotationsmatrix</translation>
    </message>
    <message>
      <source>Axis and angle</source>
      <translation>Achse und Winkel</translation>
    </message>
    <message>
      <source>Quaternion (w, x, y, z)</source>
      <translation>Quaternion (w, x, y, z)</translation>
    </message>
    <message>
      <source>Cayley vector</source>
      <translation>Cayley-Vektor</translation>
    </message>
    <message>
      <source>Small angles (axis × angle)</source>
      <translation>Kleine Winkel (Achse × Winkel)</translation>
    </message>
    <message>
      <source>Angles turn the point counter-clockwise; in 3D the order is Rz·Ry·Rx.</source>
      <translation>Winkel drehen den Punkt gegen den Uhrzeigersinn; in 3D ist die Reihenfolge Rz·Ry·Rx.</translation>
    </message>
    <message>
      <source>not significant</source>
      <translation>nicht signifikant</translation>
    </message>
    <message>
      <source>The transformation is a chain of these steps:</source>
      <translation>Die Transformation ist eine Kette dieser Schritte:</translation>
    </message>
    <message>
      <source>Conversion from {start} to {end}</source>
      <translation>Umrechnung von {start} nach {end}</translation>
    </message>
    <message>
      <source>Longitudes centred on {centre}</source>
      <translation>Längen zentriert auf {centre}</translation>
    </message>
    <message>
      <source>A change of x and y that keeps Z:</source>
      <translation>Eine Änderung von x und y, die Z beibehält:</translation>
    </message>
    <message>
      <source>Distribution of residuals</source>
      <translation>Verteilung der Restklaffungen</translation>
    </message>
    <message>
      <source>Similarity (Helmert)</source>
      <translation>Ähnlichkeitstransformation (Helmert)</translation>
    </message>
    <message>
      <source>Rigid (known scale)</source>
      <translation>Starr (bekannter Maßstab)</translation>
    </message>
    <message>
      <source>Axis scales, then rotation</source>
      <translation>Achsmaßstäbe, dann Rotation</translation>
    </message>
    <message>
      <source>Rotation, then axis scales</source>
      <translation>Rotation, dann Achsmaßstäbe</translation>
    </message>
    <message>
      <source>Affine</source>
      <translation>Affin</translation>
    </message>
    <message>
      <source>Projective</source>
      <translation>Projektiv</translation>
    </message>
    <message>
      <source>Scale and shift, no rotation</source>
      <translation>Maßstab und Verschiebung, ohne Rotation</translation>
    </message>
    <message>
      <source>Axis scales and shift, no rotation</source>
      <translation>Achsmaßstäbe und Verschiebung, ohne Rotation</translation>
    </message>
    <message>
      <source>Flag suspects and keep them</source>
      <translation>Verdächtige Punkte markieren und beibehalten</translation>
    </message>
    <message>
      <source>Data snooping: reject the worst, refit, repeat</source>
      <translation>Data Snooping: schlechtesten Punkt verwerfen, neu ausgleichen, wiederholen</translation>
    </message>
    <message>
      <source>Huber: weaken large residuals</source>
      <translation>Huber: große Restklaffungen herabgewichten</translation>
    </message>
    <message>
      <source>High breakdown: find the consensus</source>
      <translation>Hoher Bruchpunkt: Konsens suchen</translation>
    </message>
    <message>
      <source>Nearest neighbour</source>
      <translation>Nächster Nachbar</translation>
    </message>
    <message>
      <source>Bilinear</source>
      <translation>Bilinear</translation>
    </message>
    <message>
      <source>Cubic</source>
      <translation>Kubisch</translation>
    </message>
    <message>
      <source>Cubic spline</source>
      <translation>Kubischer Spline</translation>
    </message>
    <message>
      <source>Lanczos</source>
      <translation>Lanczos</translation>
    </message>
    <message>
      <source>Average</source>
      <translation>Mittelwert</translation>
    </message>
    <message>
      <source>Mode</source>
      <translation>Häufigster Wert</translation>
    </message>
    <message>
      <source>None</source>
      <translation>Keine Verteilung</translation>
    </message>
    <message>
      <source>Inverse distance</source>
      <translation>Inverse Distanz</translation>
    </message>
    <message>
      <source>Multiquadric</source>
      <translation>Multiquadratisch</translation>
    </message>
    <message>
      <source>Thin-plate spline</source>
      <translation>Thin-Plate-Spline</translation>
    </message>
    <message>
      <source>Correlated weighted mean</source>
      <translation>Korreliertes gewichtetes Mittel</translation>
    </message>
    <message>
      <source>Polynomial of degree 2</source>
      <translation>Polynom 2. Grades</translation>
    </message>
    <message>
      <source>Polynomial of degree 3</source>
      <translation>Polynom 3. Grades</translation>
    </message>
    <message>
      <source>The points agree, and none is suspect</source>
      <translation>Die Punkte passen zusammen, keiner ist verdächtig</translation>
    </message>
    <message>
      <source>Before you use this fit, read the remarks</source>
      <translation>Lesen Sie die Hinweise, bevor Sie diese Ausgleichung verwenden</translation>
    </message>
    <message>
      <source>Do not use this fit before you have checked it</source>
      <translation>Verwenden Sie diese Ausgleichung erst, nachdem Sie sie geprüft haben</translation>
    </message>
    <message>
      <source>This fit is unproven</source>
      <translation>Diese Ausgleichung ist nicht kontrolliert</translation>
    </message>
    <message>
      <source>2D with height offset</source>
      <translation>2D mit Höhenversatz</translation>
    </message>
    <message>
      <source>2D with inclined plane</source>
      <translation>2D mit geneigter Ebene</translation>
    </message>
    <message>
      <source>Heights only: offset</source>
      <translation>Nur Höhen: Versatz</translation>
    </message>
    <message>
      <source>Heights only: inclined plane</source>
      <translation>Nur Höhen: geneigte Ebene</translation>
    </message>
    <message>
      <source>Control point</source>
      <translation>Passpunkt</translation>
    </message>
    <message>
      <source>Check point</source>
      <translation>Kontrollpunkt</translation>
    </message>
    <message>
      <source>Excluded</source>
      <translation>Ausgeschlossen</translation>
    </message>
    <message>
      <source>Rejected</source>
      <translation>Verworfen</translation>
    </message>
    <message>
      <source>Line</source>
      <translation>Gerade</translation>
    </message>
    <message>
      <source>Plane</source>
      <translation>Ebene</translation>
    </message>
    <message>
      <source>Circle</source>
      <translation>Kreis</translation>
    </message>
    <message>
      <source>Sphere</source>
      <translation>Kugel</translation>
    </message>
    <message>
      <source>Cylinder</source>
      <translation>Zylinder</translation>
    </message>
    <message>
      <source>Shear</source>
      <translation>Scherung</translation>
    </message>
    <message>
      <source>Height offset</source>
      <translation>Höhenversatz</translation>
    </message>
    <message>
      <source>Centre in the source</source>
      <translation>Zentrum in der Quelle</translation>
    </message>
    <message>
      <source>Centre in the target</source>
      <translation>Zentrum im Ziel</translation>
    </message>
    <message>
      <source>Perspective</source>
      <translation>Perspektive</translation>
    </message>
    <message>
      <source>Height slope</source>
      <translation>Höhenneigung</translation>
    </message>
    <message>
      <source>Verdict: {verdict}.</source>
      <translation>Beurteilung: {verdict}.</translation>
    </message>
    <message>
      <source>Free some space on that drive, or write to another.</source>
      <translation>Schaffen Sie Platz auf diesem Laufwerk, oder schreiben Sie auf ein anderes.</translation>
    </message>
    <message>
      <source>The drive may be full, or may limit the size of a file. Free some space, or write to another drive.</source>
      <translation>Das Laufwerk ist vielleicht voll oder begrenzt die Größe einer Datei. Schaffen Sie Platz, oder schreiben Sie auf ein anderes Laufwerk.</translation>
    </message>
    <message>
      <source>It is open in another program, or in another QGIS. Close it there, and run again.</source>
      <translation>Die Datei ist in einem anderen Programm oder einem anderen QGIS geöffnet. Schließen Sie sie dort, und starten Sie erneut.</translation>
    </message>
    <message>
      <source>You may not write there. Change the permissions, or write elsewhere.</source>
      <translation>Sie dürfen dort nicht schreiben. Ändern Sie die Berechtigungen, oder schreiben Sie anderswohin.</translation>
    </message>
    <message>
      <source>Choose a shorter or simpler name.</source>
      <translation>Wählen Sie einen kürzeren oder einfacheren Namen.</translation>
    </message>
    <message>
      <source>Writing {path} failed, so nothing was changed: {cause}.</source>
      <translation>Das Schreiben von {path} ist fehlgeschlagen, daher wurde nichts geändert: {cause}.</translation>
    </message>
    <message>
      <source>The result is wrong: it lies in the area of use of {crs} only with x and y swapped. The lists of the fit were taken as east first, but have north first. Fit again with each list's order stated in {control.source_axes} and {control.target_axes}.</source>
      <translation>Das Ergebnis ist falsch: Es liegt nur mit vertauschtem x und y im Gültigkeitsgebiet von {crs}. Für die Listen der Ausgleichung wurde Ost zuerst angenommen, doch Nord steht zuerst. Gleichen Sie erneut aus und geben Sie die Reihenfolge jeder Liste unter {control.source_axes} und {control.target_axes} an.</translation>
    </message>
    <message>
      <source>The transformation was fitted to coordinates without a header or a CRS, which were taken as east first. The position of “{layer}” does not confirm that, and if they have north first, the result is wrong. Fit again with their order stated in {control.source_axes} and {control.target_axes}.</source>
      <translation>Die Transformation wurde aus Koordinaten ohne Kopfzeile und KBS bestimmt, für die Ost zuerst angenommen wurde. Die Lage von „{layer}“ bestätigt das nicht, und falls Nord zuerst steht, ist das Ergebnis falsch. Gleichen Sie erneut aus und geben Sie die Reihenfolge unter {control.source_axes} und {control.target_axes} an.</translation>
    </message>
    <message>
      <source>The transformation was fitted to coordinates without a header or a CRS, which were taken as east first. If they have north first, the export has x and y swapped. Fit again with their order stated in {control.source_axes} and {control.target_axes}.</source>
      <translation>Die Transformation wurde aus Koordinaten ohne Kopfzeile und KBS bestimmt, für die Ost zuerst angenommen wurde. Falls Nord zuerst steht, sind x und y im Export vertauscht. Gleichen Sie erneut aus und geben Sie die Reihenfolge unter {control.source_axes} und {control.target_axes} an.</translation>
    </message>
    <message>
      <source>The result is wrong: “{layer}” lies where the control points would be with x and y swapped. Either this list or those of the fit have north first. State the order of this list ({control.axes}), or fit again with theirs stated in {control.source_axes} and {control.target_axes}.</source>
      <translation>Das Ergebnis ist falsch: „{layer}“ liegt dort, wo die Passpunkte mit vertauschtem x und y lägen. Entweder in dieser Liste oder in denen der Ausgleichung steht Nord zuerst. Geben Sie die Reihenfolge dieser Liste an ({control.axes}), oder gleichen Sie erneut aus und geben Sie deren Reihenfolge unter {control.source_axes} und {control.target_axes} an.</translation>
    </message>
    <message>
      <source>The result is wrong: “{layer}” lies where the control points would be with x and y swapped. They were taken as east first, but have north first. Fit again with each list's order stated in {control.source_axes} and {control.target_axes}.</source>
      <translation>Das Ergebnis ist falsch: „{layer}“ liegt dort, wo die Passpunkte mit vertauschtem x und y lägen. Für sie wurde Ost zuerst angenommen, doch Nord steht zuerst. Gleichen Sie erneut aus und geben Sie die Reihenfolge jeder Liste unter {control.source_axes} und {control.target_axes} an.</translation>
    </message>
    <message>
      <source>“{layer}” has features far outside the control points, where the transformation is unproven.</source>
      <translation>„{layer}“ hat Objekte weit außerhalb der Passpunkte, wo die Transformation nicht gesichert ist.</translation>
    </message>
    <message>
      <source>“{layer}” has features so far outside the control points that the transformation is uncertain by up to {sigma} there (standard deviation, in target units). Add control points around it.</source>
      <translation>„{layer}“ hat Objekte so weit außerhalb der Passpunkte, dass die Transformation dort um bis zu {sigma} unsicher ist (Standardabweichung, in Zieleinheiten). Ergänzen Sie Passpunkte um ihn herum.</translation>
    </message>
    <message>
      <source>If it should lie among them, check that it is the right layer, in the right unit, and that its CRS is the true one ({control.ignore_crs}).</source>
      <translation>Sollte er zwischen ihnen liegen, prüfen Sie, ob Layer, Einheit und KBS stimmen ({control.ignore_crs}).</translation>
    </message>
    <message>
      <source>Its coordinates fit as they stand, so its CRS is probably wrong: ignore it ({control.ignore_crs}).</source>
      <translation>Seine Koordinaten passen unverändert, sein KBS ist also wohl falsch: Ignorieren Sie es ({control.ignore_crs}).</translation>
    </message>
    <message>
      <source>They lie where the transformation ends, so toggle “Inverse” ({control.inverse}).</source>
      <translation>Sie liegen dort, wo die Transformation endet; schalten Sie daher „Umkehren“ ({control.inverse}) um.</translation>
    </message>
    <message>
      <source>As they stand, its coordinates lie where the transformation ends: ignore its CRS ({control.ignore_crs}) and toggle “Inverse” ({control.inverse}).</source>
      <translation>Unverändert liegen seine Koordinaten dort, wo die Transformation endet: Ignorieren Sie sein KBS ({control.ignore_crs}) und schalten Sie „Umkehren“ ({control.inverse}) um.</translation>
    </message>
    <message>
      <source>With x and y swapped, they would lie among them. If the lists of the fit have north first, fit again with that stated in {control.source_axes} and {control.target_axes}.</source>
      <translation>Mit vertauschtem x und y lägen sie zwischen ihnen. Falls in den Listen der Ausgleichung Nord zuerst steht, gleichen Sie erneut aus und geben Sie das unter {control.source_axes} und {control.target_axes} an.</translation>
    </message>
    <message>
      <source>“{layer}” reaches outside the operation's area of use: {area}. Check the layer's CRS, or choose an operation for its area.</source>
      <translation>„{layer}“ reicht über das Gültigkeitsgebiet der Operation hinaus: {area}. Prüfen Sie das KBS des Layers, oder wählen Sie eine Operation für sein Gebiet.</translation>
    </message>
    <message>
      <source>{path} cannot be opened as a file of vector layers: {cause}. Check the path; for a raster, use “Apply transformation to raster”.</source>
      <translation>{path} lässt sich nicht als Datei mit Vektorlayern öffnen: {cause}. Prüfen Sie den Pfad; für ein Raster verwenden Sie „Transformation auf Raster anwenden“.</translation>
    </message>
    <message>
      <source>Only “{layer}” is moved, though the file also holds: {others}. For all of them, use “Apply transformation to a whole file” (helmert:applydataset).</source>
      <translation>Nur „{layer}“ wird transformiert, obwohl die Datei auch enthält: {others}. Für alle verwenden Sie „Transformation auf ganze Datei anwenden“ (helmert:applydataset).</translation>
    </message>
    <message>
      <source>Entities moved: {count}</source>
      <translation>Transformierte Zeichnungselemente: {count}</translation>
    </message>
    <message>
      <source>{path} holds no layer with geometries. Choose another file.</source>
      <translation>{path} enthält keinen Layer mit Geometrien. Wählen Sie eine andere Datei.</translation>
    </message>
    <message>
      <source>Layers moved: {layers}, with {count} features</source>
      <translation>Transformierte Layer: {layers}, mit {count} Objekten</translation>
    </message>
    <message>
      <source>The file is moved as it was last saved, without the unsaved edits in: {layers}. Save them, and run again.</source>
      <translation>Die Datei wird im zuletzt gespeicherten Stand transformiert, ohne die ungespeicherten Änderungen in: {layers}. Speichern Sie diese und starten Sie erneut.</translation>
    </message>
    <message>
      <source>These are not vector layers, and were left out: {names}. Move a raster with “Apply transformation to raster”.</source>
      <translation>Dies sind keine Vektorlayer, sie wurden weggelassen: {names}. Für ein Raster verwenden Sie „Transformation auf Raster anwenden“.</translation>
    </message>
    <message>
      <source>The file cannot be copied as a whole: {cause}. It is moved layer by layer, so views become tables, and relations and triggers are lost.</source>
      <translation>Die Datei lässt sich nicht als Ganzes kopieren: {cause}. Sie wird Layer für Layer transformiert; dabei werden Sichten zu Tabellen, und Beziehungen und Trigger gehen verloren.</translation>
    </message>
    <message>
      <source>its rasters</source>
      <translation>die Raster der Datei</translation>
    </message>
    <message>
      <source>“{layer}” is written as “{name}”.</source>
      <translation>„{layer}“ wird als „{name}“ geschrieben.</translation>
    </message>
    <message>
      <source>The file's layers have different CRSs, which a change of heights alone cannot keep here. Move the layers one by one, or choose one CRS for all ({control.output_crs}).</source>
      <translation>Die Layer der Datei haben verschiedene KBS, die eine Änderung nur der Höhen hier nicht beibehalten kann. Transformieren Sie die Layer einzeln, oder wählen Sie ein KBS für alle ({control.output_crs}).</translation>
    </message>
    <message>
      <source>“{layer}” cannot be opened. Repair it, or remove it from the file.</source>
      <translation>„{layer}“ lässt sich nicht öffnen. Reparieren Sie den Layer oder entfernen Sie ihn aus der Datei.</translation>
    </message>
    <message>
      <source>The format “{suffix}” cannot hold all of this file's layers. Write to a GeoPackage.</source>
      <translation>Das Format „{suffix}“ kann nicht alle Layer dieser Datei aufnehmen. Schreiben Sie in ein GeoPackage.</translation>
    </message>
    <message>
      <source>The format “{suffix}” may not keep curves, field types, constraints and styles as they are. A GeoPackage does.</source>
      <translation>Das Format „{suffix}“ erhält Kurven, Feldtypen, Bedingungen und Stile möglicherweise nicht unverändert. Ein GeoPackage tut es.</translation>
    </message>
    <message>
      <source>The model space of {path} holds nothing whose position can be read. Choose another file.</source>
      <translation>Der Modellbereich von {path} enthält nichts, dessen Lage sich lesen lässt. Wählen Sie eine andere Datei.</translation>
    </message>
    <message>
      <source>From DXF to DXF needs the Python package ezdxf, 0.18.1 or later. The one in {folder} cannot be used ({cause}). Update or remove it, and restart QGIS.</source>
      <translation>Von DXF zu DXF ist das Python-Paket ezdxf ab 0.18.1 nötig. Das in {folder} ist nicht verwendbar ({cause}). Aktualisieren oder entfernen Sie es und starten Sie QGIS neu.</translation>
    </message>
    <message>
      <source>From DXF to DXF needs the Python package ezdxf ({cause}). Writing to a GeoPackage does not.</source>
      <translation>Von DXF zu DXF ist das Python-Paket ezdxf nötig ({cause}). Das Schreiben in ein GeoPackage kommt ohne aus.</translation>
    </message>
    <message>
      <source>it is a database</source>
      <translation>es ist eine Datenbank</translation>
    </message>
    <message>
      <source>{path} cannot be read as a drawing: {cause}. Check the path, or save it as DXF again from a CAD program.</source>
      <translation>{path} lässt sich nicht als Zeichnung lesen: {cause}. Prüfen Sie den Pfad oder speichern Sie sie in einem CAD-Programm erneut als DXF.</translation>
    </message>
    <message>
      <source>The drawing is damaged, and cannot be written again: {cause}. Repair it in a CAD program (AUDIT), and save it as DXF again.</source>
      <translation>Die Zeichnung ist beschädigt und kann nicht wieder geschrieben werden: {cause}. Reparieren Sie sie in einem CAD-Programm (AUDIT) und speichern Sie sie erneut als DXF.</translation>
    </message>
    <message>
      <source>A DXF file holds no CRS. When you add it, assign {crs}.</source>
      <translation>Eine DXF-Datei enthält kein KBS. Weisen Sie ihr beim Hinzufügen {crs} zu.</translation>
    </message>
    <message>
      <source>The whole transformation is not one matrix. Vertices and insertion points are moved exactly; circles, texts, blocks and patterns turn and scale as their surroundings do.</source>
      <translation>Die gesamte Transformation ist keine einzelne Matrix. Stütz- und Einfügepunkte werden exakt transformiert; Kreise, Texte, Blöcke und Muster werden wie ihre Umgebung gedreht und skaliert.</translation>
    </message>
    <message>
      <source>The drawing is mirrored. Texts stay readable, except those inside blocks.</source>
      <translation>Die Zeichnung wird gespiegelt. Texte bleiben lesbar, außer innerhalb von Blöcken.</translation>
    </message>
    <message>
      <source>Lengths change by the factor {factor}, but dimensions keep their text: their measurement factor (DIMLFAC) makes up for it.</source>
      <translation>Längen ändern sich um den Faktor {factor}, doch Bemaßungen behalten ihren Text: Ihr Maßfaktor (DIMLFAC) gleicht das aus.</translation>
    </message>
    <message>
      <source>The scales are unequal, so these circles and arcs became ellipses: {names}.</source>
      <translation>Die Maßstäbe sind ungleich, daher wurden diese Kreise und Bögen zu Ellipsen: {names}.</translation>
    </message>
    <message>
      <source>These entities were moved, but cannot take their exact new shape. The approximate error of each is given in target units: {names}. Where that matters, explode them into lines first.</source>
      <translation>Diese Elemente wurden transformiert, können aber ihre neue Form nicht exakt annehmen. Der ungefähre Fehler ist jeweils in Zieleinheiten angegeben: {names}. Wo es darauf ankommt, lösen Sie sie zuvor in Linien auf.</translation>
    </message>
    <message>
      <source>These entities cannot be edited, so each was put into a block (MOVED_…) that is inserted at the new position: {names}.</source>
      <translation>Diese Elemente lassen sich nicht bearbeiten; jedes liegt nun in einem Block (MOVED_…), der am neuen Ort eingefügt ist: {names}.</translation>
    </message>
    <message>
      <source>These entities had a position for each annotation scale. They are moved as they are drawn now, and are no longer annotative: {names}.</source>
      <translation>Diese Elemente hatten für jeden Beschriftungsmaßstab eine eigene Lage. Sie werden so verschoben, wie sie jetzt gezeichnet sind, und sind keine Beschriftungsobjekte mehr: {names}.</translation>
    </message>
    <message>
      <source>These entities can only be moved by one matrix, and were left out: {names}. Explode them in a CAD program first, or do without distribution and reprojection.</source>
      <translation>Diese Elemente lassen sich nur mit einer einzelnen Matrix transformieren und wurden weggelassen: {names}. Lösen Sie sie zuvor in einem CAD-Programm auf oder verzichten Sie auf Verteilung und Umprojektion.</translation>
    </message>
    <message>
      <source>These entities are empty or damaged, and were left out: {names}.</source>
      <translation>Diese Elemente sind leer oder beschädigt und wurden weggelassen: {names}.</translation>
    </message>
    <message>
      <source>These viewports, views and user coordinate systems are damaged, and still refer to the old position: {names}. Set them again in a CAD program.</source>
      <translation>Diese Ansichtsfenster, Ansichten und Benutzerkoordinatensysteme sind beschädigt und beziehen sich noch auf die alte Lage: {names}. Legen Sie sie in einem CAD-Programm neu fest.</translation>
    </message>
    <message>
      <source>The drawing's geographic location was for the old coordinates, and is removed.</source>
      <translation>Die geografische Position der Zeichnung galt für die alten Koordinaten und wird entfernt.</translation>
    </message>
    <message>
      <source>The output is in another folder, so the relative paths of referenced files are now: {names}.</source>
      <translation>Die Ausgabe liegt in einem anderen Ordner, daher lauten die relativen Pfade der referenzierten Dateien jetzt: {names}.</translation>
    </message>
    <message>
      <source>“{layer}” has the coordinate epoch {own}, but the transformation holds for the epoch {epoch}. The result may be off by several centimetres for each year between them. Define or fit the transformation for the epoch {own}, or correct the layer's epoch.</source>
      <translation>„{layer}“ hat die Koordinatenepoche {own}, aber die Transformation gilt für die Epoche {epoch}. Das Ergebnis kann für jedes Jahr dazwischen um mehrere Zentimeter abweichen. Definieren oder bestimmen Sie die Transformation für die Epoche {own}, oder korrigieren Sie die Epoche des Layers.</translation>
    </message>
    <message>
      <source>{crs} is a static CRS, so the result has no coordinate epoch.</source>
      <translation>{crs} ist ein statisches KBS, daher hat das Ergebnis keine Koordinatenepoche.</translation>
    </message>
    <message>
      <source>The output CRS ({control.output_crs}) has the epoch {chosen}, but the result has the epoch {epoch}, and is not moved to another date. Choose the CRS without an epoch.</source>
      <translation>Das Ausgabe-KBS ({control.output_crs}) hat die Epoche {chosen}, aber das Ergebnis hat die Epoche {epoch} und wird nicht auf einen anderen Zeitpunkt umgerechnet. Wählen Sie das KBS ohne Epoche.</translation>
    </message>
    <message>
      <source>The result has the coordinate epoch {epoch}.</source>
      <translation>Das Ergebnis hat die Koordinatenepoche {epoch}.</translation>
    </message>
    <message>
      <source>The coordinate epoch {epoch} is not stored in the output. Keep a note of it, or write a new GeoPackage, FlatGeobuf or GeoTIFF file with GDAL 3.4 or later.</source>
      <translation>Die Koordinatenepoche {epoch} wird in der Ausgabe nicht gespeichert. Notieren Sie sie, oder schreiben Sie eine neue GeoPackage-, FlatGeobuf- oder GeoTIFF-Datei mit GDAL 3.4 oder neuer.</translation>
    </message>
    <message>
      <source>The QGIS projects stored in the file now use the moved layers: {projects}. Their own CRS, map views and layouts are unchanged, so check them.</source>
      <translation>Die in der Datei gespeicherten QGIS-Projekte verwenden jetzt die transformierten Layer: {projects}. Ihr eigenes KBS, ihre Kartenansichten und Layouts sind unverändert; prüfen Sie diese.</translation>
    </message>
    <message>
      <source>These QGIS projects stored in the file cannot be read, and still point at the old file: {projects}.</source>
      <translation>Diese in der Datei gespeicherten QGIS-Projekte lassen sich nicht lesen und verweisen noch auf die alte Datei: {projects}.</translation>
    </message>
    <message>
      <source>“{layer}” has no integer key</source>
      <translation>„{layer}“ hat keinen ganzzahligen Schlüssel</translation>
    </message>
    <message>
      <source>{path} cannot be read: {cause}. Close it in other programs, or repair it.</source>
      <translation>{path} lässt sich nicht lesen: {cause}. Schließen Sie die Datei in anderen Programmen oder reparieren Sie sie.</translation>
    </message>
    <message>
      <source>it calls the SQL function {function}, which QGIS lacks</source>
      <translation>die SQL-Funktion {function} wird aufgerufen, die QGIS fehlt</translation>
    </message>
    <message>
      <source>the geometry of “{layer}” is a generated column</source>
      <translation>die Geometrie von „{layer}“ ist eine generierte Spalte</translation>
    </message>
    <message>
      <source>at its new position, “{layer}” would break a rule of its own table ({cause})</source>
      <translation>am neuen Ort würde „{layer}“ eine Regel der eigenen Tabelle verletzen ({cause})</translation>
    </message>
    <message>
      <source>“{layer}” holds a geometry that cannot be read. Repair or restore the file.</source>
      <translation>„{layer}“ enthält eine unlesbare Geometrie. Reparieren Sie die Datei oder stellen Sie sie wieder her.</translation>
    </message>
    <message>
      <source>“{layer}” holds pairs; its target points are moved.</source>
      <translation>„{layer}“ enthält Punktpaare; transformiert werden die Zielpunkte.</translation>
    </message>
    <message>
      <source>“{layer}” holds pairs; its source points are moved.</source>
      <translation>„{layer}“ enthält Punktpaare; transformiert werden die Startpunkte.</translation>
    </message>
    <message>
      <source>The result is reprojected to {crs}.</source>
      <translation>Das Ergebnis wird nach {crs} reprojiziert.</translation>
    </message>
    <message>
      <source>The transformation names no CRS for the result. {control.output_crs} assigns one.</source>
      <translation>Die Transformation nennt kein KBS für das Ergebnis. {control.output_crs} weist eines zu.</translation>
    </message>
    <message>
      <source>“{layer}” has features without Z. They stay as they are, since the transformation changes only heights.</source>
      <translation>„{layer}“ hat Objekte ohne Z. Sie bleiben unverändert, da die Transformation nur Höhen ändert.</translation>
    </message>
    <message>
      <source>“{layer}” is already in the CRS where the transformation ends. Check the direction ({control.inverse}), or whether its CRS should be ignored ({control.ignore_crs}).</source>
      <translation>„{layer}“ liegt bereits in dem KBS vor, in dem die Transformation endet. Prüfen Sie die Richtung ({control.inverse}) oder ob das KBS des Layers ignoriert werden soll ({control.ignore_crs}).</translation>
    </message>
    <message>
      <source>This transformation does not keep circles. Arcs stay arcs through their moved points, and are approximate between them; segmentise them first if that matters.</source>
      <translation>Diese Transformation ist nicht kreistreu. Bögen bleiben Bögen durch ihre transformierten Punkte und sind dazwischen genähert; segmentieren Sie sie zuerst, falls es darauf ankommt.</translation>
    </message>
    <message>
      <source>The distributed residuals fold “{layer}” over on itself, so features beyond the fold are mirrored and land on top of others. Add control points there, or choose another method of distribution.</source>
      <translation>Die verteilten Restklaffungen falten „{layer}“ über sich selbst, sodass Objekte hinter der Falte gespiegelt werden und auf anderen landen. Fügen Sie dort Passpunkte hinzu oder wählen Sie ein anderes Verteilungsverfahren.</translation>
    </message>
    <message>
      <source>Using the fit of “{source}” to “{target}”.</source>
      <translation>Verwendet wird die Ausgleichung von „{source}“ auf „{target}“.</translation>
    </message>
    <message>
      <source>Do not use the result before you have checked the fit of “{source}” to “{target}”: its verdict is red. Read its report, correct the cause and fit again.</source>
      <translation>Verwenden Sie das Ergebnis erst, nachdem Sie die Ausgleichung von „{source}“ auf „{target}“ geprüft haben: Ihre Beurteilung ist rot. Lesen Sie den Bericht, beheben Sie die Ursache und gleichen Sie erneut aus.</translation>
    </message>
    <message>
      <source>Using a fit whose file records no verdict.</source>
      <translation>Verwendet wird eine Ausgleichung, deren Datei keine Beurteilung enthält.</translation>
    </message>
    <message>
      <source>Residuals are distributed as stored: {method}.</source>
      <translation>Die Restklaffungen werden wie gespeichert verteilt: {method}.</translation>
    </message>
    <message>
      <source>The stored distribution is not used: {method}.</source>
      <translation>Die gespeicherte Verteilung wird nicht verwendet: {method}.</translation>
    </message>
    <message>
      <source>Residuals are distributed: {method}.</source>
      <translation>Die Restklaffungen werden verteilt: {method}.</translation>
    </message>
    <message>
      <source>Points used: {count}, RMSE {rmse}.</source>
      <translation>Verwendete Punkte: {count}, RMSE {rmse}.</translation>
    </message>
    <message>
      <source>This version of QGIS draws black corners around the turned file itself. Beside it, {view} shows the same pixels without them.</source>
      <translation>Diese QGIS-Version zeichnet schwarze Ecken um die gedrehte Datei selbst. Daneben zeigt {view} dieselben Pixel ohne sie.</translation>
    </message>
    <message>
      <source>The input is a cloud-optimised GeoTIFF, but the output is not, because that would change its compressed pixels or override {control.creation_options}. To restore the layout, use “gdal_translate -of COG”.</source>
      <translation>Die Eingabe ist ein cloud-optimiertes GeoTIFF, die Ausgabe aber nicht, weil das ihre komprimierten Pixel ändern oder {control.creation_options} übergehen würde. Stellen Sie den Aufbau mit „gdal_translate -of COG“ wieder her.</translation>
    </message>
    <message>
      <source>The palette is full, so it is enlarged to mark the empty corners.</source>
      <translation>Die Palette ist voll und wird vergrößert, um die leeren Ecken zu kennzeichnen.</translation>
    </message>
    <message>
      <source>The palette is full, so its colours become bands to mark the empty corners.</source>
      <translation>Die Palette ist voll; ihre Farben werden zu Kanälen, um die leeren Ecken zu kennzeichnen.</translation>
    </message>
    <message>
      <source>This version of QGIS draws black corners around the turned raster, since no value is free to mark them. “North up” ({control.north_up}) makes them transparent.</source>
      <translation>Diese QGIS-Version zeichnet schwarze Ecken um das gedrehte Raster, da kein Wert frei ist, um sie zu kennzeichnen. „Nach Norden ausrichten“ ({control.north_up}) macht sie durchsichtig.</translation>
    </message>
    <message>
      <source>The raster has no no-data value, so the empty corners are 0 and marked by an added alpha band. Statistics count them.</source>
      <translation>Das Raster hat keinen Leerwert, daher sind die leeren Ecken 0 und durch einen zusätzlichen Alphakanal markiert. Statistiken zählen sie mit.</translation>
    </message>
    <message>
      <source>A height model has one band and no palette. Switch off {control.raster_heights}, or extract the band.</source>
      <translation>Ein Höhenmodell hat einen einzigen Kanal und keine Palette. Schalten Sie {control.raster_heights} aus oder extrahieren Sie den Kanal.</translation>
    </message>
    <message>
      <source>The transformation is tilted: over the heights from {low} to {high} it shifts the ground by up to {pixels} pixels, which a raster cannot follow. Fit in 2D with an inclined plane, or move the heights as points.</source>
      <translation>Die Transformation enthält eine Neigung: Über die Höhen von {low} bis {high} verschiebt sie das Gelände um bis zu {pixels} Pixel, was ein Raster nicht abbilden kann. Gleichen Sie in „2D mit geneigter Ebene“ aus oder transformieren Sie die Höhen als Punkte.</translation>
    </message>
    <message>
      <source>“{layer}” has several no-data values, and a file holds one. Merge them in the raster calculator, or clear the layer's additional one.</source>
      <translation>„{layer}“ hat mehrere Leerwerte, eine Datei speichert aber nur einen. Fassen Sie sie im Rasterrechner zusammen, oder löschen Sie den zusätzlichen Leerwert des Layers.</translation>
    </message>
    <message>
      <source>All of “{layer}” lies beyond the horizon of the transformation, or beyond a fold in it. Check that the control points were measured on this raster, and the direction ({control.inverse}).</source>
      <translation>„{layer}“ liegt ganz hinter dem Horizont der Transformation oder hinter einer ihrer Falten. Prüfen Sie, ob die Passpunkte auf diesem Raster gemessen wurden, und die Richtung ({control.inverse}).</translation>
    </message>
    <message>
      <source>The distributed residuals fold the raster over on itself. About {percent}% of it lies beyond the fold, and is cut off. Add control points there, or choose another method of distribution.</source>
      <translation>Die verteilten Restklaffungen falten das Raster über sich selbst. Etwa {percent} % davon liegen hinter der Falte und werden abgeschnitten. Fügen Sie dort Passpunkte hinzu oder wählen Sie ein anderes Verteilungsverfahren.</translation>
    </message>
    <message>
      <source>About {percent}% of the raster lies near or beyond the horizon of the projective transformation, where pixels would grow without limit. That part is cut off.</source>
      <translation>Etwa {percent} % des Rasters liegen nahe am Horizont der projektiven Transformation oder dahinter, wo die Pixel unbegrenzt wachsen würden. Dieser Teil wird abgeschnitten.</translation>
    </message>
    <message>
      <source>The raster of {width} × {height} pixels would become {new_width} × {new_height}, and the limit for it is {limit} on a side.</source>
      <translation>Das Raster von {width} × {height} Pixeln würde {new_width} × {new_height} groß, und seine Grenze liegt bei {limit} je Seite.</translation>
    </message>
    <message>
      <source>The transformation stretches it enormously far from the control points. Add control points near its edges, crop it, or choose a simpler model or distribution.</source>
      <translation>Die Transformation dehnt es fern von den Passpunkten enorm. Fügen Sie Passpunkte nahe seinen Rändern hinzu, schneiden Sie es zu oder wählen Sie ein einfacheres Modell oder Verteilungsverfahren.</translation>
    </message>
    <message>
      <source>The output's CRS tears it apart or stretches it enormously, as happens across that CRS's edge or near a pole. Choose another ({control.output_crs}), or crop the raster.</source>
      <translation>Das KBS der Ausgabe zerreißt es oder dehnt es enorm, wie es über den Rand dieses KBS hinweg oder nahe einem Pol geschieht. Wählen Sie ein anderes ({control.output_crs}) oder schneiden Sie das Raster zu.</translation>
    </message>
    <message>
      <source>The input is not a raster that GDAL reads. Save it as a GeoTIFF first.</source>
      <translation>Die Eingabe ist kein Raster, das GDAL lesen kann. Speichern Sie sie zuerst als GeoTIFF.</translation>
    </message>
    <message>
      <source>The format “{suffix}” cannot hold this georeferencing. Choose .tif, or switch on “North up”.</source>
      <translation>Das Format „{suffix}“ kann diese Georeferenzierung nicht speichern. Wählen Sie .tif oder schalten Sie „Nach Norden ausrichten“ ein.</translation>
    </message>
    <message>
      <source>The transformation is 2D, so the heights stay as they are.</source>
      <translation>Die Transformation ist 2D, daher bleiben die Höhen unverändert.</translation>
    </message>
    <message>
      <source>The raster's values are unchanged. If they are heights, switch on {control.raster_heights}.</source>
      <translation>Die Werte des Rasters bleiben. Sind es Höhen, schalten Sie {control.raster_heights} ein.</translation>
    </message>
    <message>
      <source>An alpha band is added, so that QGIS draws no black corners.</source>
      <translation>Ein Alphakanal wird hinzugefügt, damit QGIS keine schwarzen Ecken zeichnet.</translation>
    </message>
    <message>
      <source>The format “{suffix}” cannot hold this raster. Choose .tif.</source>
      <translation>Das Format „{suffix}“ kann dieses Raster nicht aufnehmen. Wählen Sie .tif.</translation>
    </message>
    <message>
      <source>The format “{suffix}” may change pixel values. A .tif keeps them.</source>
      <translation>Das Format „{suffix}“ kann Pixelwerte verändern. Eine .tif-Datei erhält sie.</translation>
    </message>
    <message>
      <source>{parameter} cannot be used: {problem}. Give options of the output's format, such as COMPRESS=JPEG|JPEG_QUALITY=85.</source>
      <translation>{parameter} ist nicht verwendbar: {problem}. Geben Sie Optionen des Ausgabeformats an, etwa COMPRESS=JPEG|JPEG_QUALITY=85.</translation>
    </message>
    <message>
      <source>The raster has a palette, so it is resampled by nearest neighbour.</source>
      <translation>Das Raster hat eine Palette, daher wird es mit „Nächster Nachbar“ abgetastet.</translation>
    </message>
    <message>
      <source>The raster is placed by ground control points, and the transformation was not fitted to its pixels. Warp it to a regular grid first, or take it as bare pixels ({control.ignore_georeferencing}).</source>
      <translation>Das Raster ist über Passpunkte verortet, und die Transformation wurde nicht aus seinen Pixeln bestimmt. Entzerren Sie es zuerst auf ein regelmäßiges Gitter, oder nehmen Sie es als bloße Pixel ({control.ignore_georeferencing}).</translation>
    </message>
    <message>
      <source>The transformation replaces the raster's own control points.</source>
      <translation>Die Transformation ersetzt die eigenen Passpunkte des Rasters.</translation>
    </message>
    <message>
      <source>Some control points lie off the image, which is taken as x = column, y = −row. Check that they were measured on this image, at this resolution.</source>
      <translation>Einige Passpunkte liegen außerhalb des Bildes, für das x = Spalte, y = −Zeile gilt. Prüfen Sie, ob sie in diesem Bild und bei dieser Auflösung gemessen wurden.</translation>
    </message>
    <message>
      <source>The control points all lie above the image, and the transformation mirrors. So their rows are taken as counted downwards from the top edge: y = row.</source>
      <translation>Die Passpunkte liegen alle oberhalb des Bildes, und die Transformation spiegelt. Ihre Zeilen gelten daher als vom oberen Rand abwärts gezählt: y = Zeile.</translation>
    </message>
    <message>
      <source>The control points all lie above the image, and the transformation does not mirror. So their rows are taken as counted upwards from the bottom edge. If they count downwards, the result is wrong: fit again with “Mirrored” ({control.mirror}).</source>
      <translation>Die Passpunkte liegen alle oberhalb des Bildes, und die Transformation spiegelt nicht. Ihre Zeilen gelten daher als vom unteren Rand aufwärts gezählt. Zählen sie abwärts, ist das Ergebnis falsch: Bestimmen Sie die Transformation erneut mit „Gespiegelt“ ({control.mirror}).</translation>
    </message>
    <message>
      <source>“{layer}” reaches the horizon of the projective transformation, where positions become infinitely distant. Clip it to the surroundings of the control points, or check the direction ({control.inverse}).</source>
      <translation>„{layer}“ erreicht den Horizont der projektiven Transformation, an dem Positionen unendlich weit entfernt liegen. Schneiden Sie den Layer auf die Umgebung der Passpunkte zu oder prüfen Sie die Richtung ({control.inverse}).</translation>
    </message>
    <message>
      <source>“{layer}” has coordinates outside what the transformation's CRS can describe. Check the layer's CRS and the direction ({control.inverse}).</source>
      <translation>„{layer}“ hat Koordinaten außerhalb dessen, was das KBS der Transformation beschreiben kann. Prüfen Sie das KBS des Layers und die Richtung ({control.inverse}).</translation>
    </message>
    <message>
      <source>“{layer}” reaches outside the geoid grid {grid}, for instance at {position}. Check its CRS and the direction ({control.inverse}), clip it, or fit with a grid that covers it.</source>
      <translation>„{layer}“ reicht über das Geoidgitter {grid} hinaus, etwa bei {position}. Prüfen Sie sein KBS und die Richtung ({control.inverse}), schneiden Sie den Layer zu oder passen Sie mit einem Gitter ein, das ihn abdeckt.</translation>
    </message>
    <message>
      <source>GDAL reads only the simple entities of a DWG, so the output lacks any others, such as dimensions and hatches. Save the drawing as DXF in a CAD program, and move that with “Apply transformation to a whole file”.</source>
      <translation>GDAL liest nur die einfachen Elemente einer DWG-Datei; alle anderen, etwa Bemaßungen und Schraffuren, fehlen in der Ausgabe. Speichern Sie die Zeichnung in einem CAD-Programm als DXF und transformieren Sie diese mit „Transformation auf ganze Datei anwenden“.</translation>
    </message>
    <message>
      <source>At least {skipped} of {count} entities were skipped.</source>
      <translation>Mindestens {skipped} von {count} Elementen wurden übersprungen.</translation>
    </message>
    <message>
      <source>“{layer}” is a raster, which cannot be edited in place.</source>
      <translation>„{layer}“ ist ein Raster, das sich nicht direkt bearbeiten lässt.</translation>
    </message>
    <message>
      <source>“{layer}” is a DXF drawing, which QGIS cannot edit in place.</source>
      <translation>„{layer}“ ist eine DXF-Zeichnung, die QGIS nicht direkt bearbeiten kann.</translation>
    </message>
    <message>
      <source>“{layer}” is read-only, so it cannot be edited in place.</source>
      <translation>„{layer}“ ist schreibgeschützt und lässt sich daher nicht direkt bearbeiten.</translation>
    </message>
    <message>
      <source>Write a moved copy instead.</source>
      <translation>Schreiben Sie stattdessen eine transformierte Kopie.</translation>
    </message>
    <message>
      <source>“{layer}” has the CRS {own}, which does not suit the place that it is to move to, and editing in place keeps a layer's CRS. Assign {crs} to the layer first, or write a moved copy.</source>
      <translation>„{layer}“ hat das KBS {own}, das nicht zum Zielort passt, und das direkte Bearbeiten behält das KBS eines Layers bei. Weisen Sie dem Layer zuerst {crs} zu oder schreiben Sie eine transformierte Kopie.</translation>
    </message>
    <message>
      <source>QGIS has refused to edit “{layer}”.</source>
      <translation>QGIS hat die Bearbeitung von „{layer}“ verweigert.</translation>
    </message>
    <message>
      <source>The layer mixes geometry types, and QGIS shows one at a time. Add the output's file to the project to choose among them.</source>
      <translation>Der Layer enthält verschiedene Geometrietypen, und QGIS zeigt jeweils nur einen an. Fügen Sie die Ausgabedatei zum Projekt hinzu, um zwischen ihnen zu wählen.</translation>
    </message>
    <message>
      <source>The layer is moved feature by feature: {cause}.</source>
      <translation>Der Layer wird Objekt für Objekt transformiert: {cause}.</translation>
    </message>
    <message>
      <source>The format “{suffix}” cannot hold this layer. Choose another, such as .gpkg.</source>
      <translation>Das Format „{suffix}“ kann diesen Layer nicht aufnehmen. Wählen Sie ein anderes, etwa .gpkg.</translation>
    </message>
    <message>
      <source>triangles and polyhedral surfaces</source>
      <translation>Dreiecke und Polyederflächen</translation>
    </message>
    <message>
      <source>field names of more than 10 characters</source>
      <translation>Feldnamen mit mehr als 10 Zeichen</translation>
    </message>
    <message>
      <source>M values</source>
      <translation>M-Werte</translation>
    </message>
    <message>
      <source>perhaps the last digits of coordinates, Z, M and attributes</source>
      <translation>unter Umständen die letzten Stellen der Koordinaten, Z, M und Attribute</translation>
    </message>
    <message>
      <source>The format “{suffix}” cannot keep these as they are: {things}. A GeoPackage can.</source>
      <translation>Das Format „{suffix}“ kann Folgendes nicht unverändert speichern: {things}. Ein GeoPackage kann es.</translation>
    </message>
    <message>
      <source>curves</source>
      <translation>Kurven</translation>
    </message>
    <message>
      <source>2D features among 3D ones</source>
      <translation>2D-Objekte unter 3D-Objekten</translation>
    </message>
    <message>
      <source>These fields are written as JSON text: {fields}.</source>
      <translation>Diese Felder werden als JSON-Text geschrieben: {fields}.</translation>
    </message>
    <message>
      <source>A Shapefile would cut the text in the field “{field}” to 254 bytes. Write to a GeoPackage.</source>
      <translation>Ein Shapefile würde den Text im Feld „{field}“ auf 254 Bytes kürzen. Schreiben Sie in ein GeoPackage.</translation>
    </message>
    <message>
      <source>This version of GDAL cannot write a feature without a geometry to FlatGeobuf. Write to a GeoPackage.</source>
      <translation>Diese GDAL-Version kann kein Objekt ohne Geometrie in FlatGeobuf schreiben. Schreiben Sie in ein GeoPackage.</translation>
    </message>
    <message>
      <source>The layer mixes geometry types, which this format cannot hold: {types}. Write to a GeoPackage.</source>
      <translation>Der Layer enthält verschiedene Geometrietypen, was dieses Format nicht erlaubt: {types}. Schreiben Sie in ein GeoPackage.</translation>
    </message>
    <message>
      <source>A layer of routes or tracks lacks the names, heights and times of their points. “Apply transformation to a whole file” (helmert:applydataset) keeps them.</source>
      <translation>Einem Layer mit Routen oder Tracks fehlen die Namen, Höhen und Zeiten ihrer Punkte. „Transformation auf ganze Datei anwenden“ (helmert:applydataset) erhält sie.</translation>
    </message>
    <message>
      <source>{path} is not a well-formed GPX file ({cause}). Repair or restore the file.</source>
      <translation>{path} ist keine wohlgeformte GPX-Datei ({cause}). Reparieren Sie die Datei, oder stellen Sie sie wieder her.</translation>
    </message>
    <message>
      <source>“{layer}” has no geometry. Make points of it first, with “Import coordinate list”.</source>
      <translation>„{layer}“ hat keine Geometrie. Erzeugen Sie daraus zuerst Punkte mit „Koordinatenliste importieren“.</translation>
    </message>
    <message>
      <source>Feature {feature} of “{layer}” has an infinite coordinate. Repair or delete it.</source>
      <translation>Objekt {feature} von „{layer}“ hat eine unendliche Koordinate. Reparieren oder löschen Sie es.</translation>
    </message>
    <message>
      <source>These fields are measured again: {fields}.</source>
      <translation>Diese Felder werden neu berechnet: {fields}.</translation>
    </message>
    <message>
      <source>QGIS cannot read some entities of “{layer}”, so the output lacks them ({cause}). From DXF to DXF, “Apply transformation to a whole file” keeps them.</source>
      <translation>QGIS kann einige Elemente von „{layer}“ nicht lesen, daher fehlen sie in der Ausgabe ({cause}). Von DXF nach DXF erhält sie „Transformation auf ganze Datei anwenden“.</translation>
    </message>
    <message>
      <source>Editing in place cannot add fields. Switch off {control.add_sigma}, or write a new layer.</source>
      <translation>Beim direkten Bearbeiten des Layers lassen sich keine Felder hinzufügen. Schalten Sie {control.add_sigma} aus oder schreiben Sie einen neuen Layer.</translation>
    </message>
    <message>
      <source>Editing in place does not change the layer's CRS. The moved coordinates are in {crs}: assign that to the layer.</source>
      <translation>Das direkte Bearbeiten ändert das KBS des Layers nicht. Die transformierten Koordinaten liegen in {crs} vor: Weisen Sie dem Layer dieses KBS zu.</translation>
    </message>
    <message>
      <source>Cancelled with only some features moved. Undo the edit.</source>
      <translation>Abgebrochen; nur ein Teil der Objekte ist transformiert. Machen Sie die Bearbeitung rückgängig.</translation>
    </message>
    <message>
      <source>These fields would be changed twice: {fields}. List each once.</source>
      <translation>Diese Felder würden zweimal geändert: {fields}. Nennen Sie jedes nur einmal.</translation>
    </message>
    <message>
      <source>The field “{field}” now holds decimal numbers.</source>
      <translation>Das Feld „{field}“ enthält jetzt Dezimalzahlen.</translation>
    </message>
    <message>
      <source>Values in “{field}” such as 1,250 or 1.250 stay as they were, because the mark could be decimal or group thousands. Convert the field to numbers.</source>
      <translation>Werte in „{field}“ wie 1,250 oder 1.250 bleiben unverändert, weil das Zeichen Dezimal- oder Tausendertrennzeichen sein kann. Wandeln Sie das Feld in Zahlen um.</translation>
    </message>
    <message>
      <source>Values in “{field}” that are no plain numbers stay as they were.</source>
      <translation>Werte in „{field}“, die keine reinen Zahlen sind, bleiben unverändert.</translation>
    </message>
    <message>
      <source>In features without a geometry, “{field}” stays as it was.</source>
      <translation>Bei Objekten ohne Geometrie bleibt „{field}“ unverändert.</translation>
    </message>
    <message>
      <source>“{field}” holds whole numbers, so its new values are rounded.</source>
      <translation>„{field}“ enthält ganze Zahlen; die neuen Werte werden daher gerundet.</translation>
    </message>
    <message>
      <source>The layer has no field “{field}” of numbers or text to turn or scale. Its fields are: {fields}.</source>
      <translation>Der Layer hat kein Zahlen- oder Textfeld „{field}“ zum Drehen oder Skalieren. Seine Felder sind: {fields}.</translation>
    </message>
    <message>
      <source>The style of “{layer}” takes rotations from fields that are not turned: {fields}. List them in {control.angle_fields}.</source>
      <translation>Der Stil von „{layer}“ nimmt Drehungen aus Feldern, die nicht gedreht werden: {fields}. Nennen Sie sie in {control.angle_fields}.</translation>
    </message>
    <message>
      <source>This DXF holds bare geometries, without texts, colours, blocks and arcs. “Apply transformation to a whole file” (helmert:applydataset) keeps the drawing.</source>
      <translation>Diese DXF-Datei enthält bloße Geometrien, ohne Texte, Farben, Blöcke und Bögen. „Transformation auf ganze Datei anwenden“ (helmert:applydataset) erhält die Zeichnung.</translation>
    </message>
    <message>
      <source>The standard deviations are in: {fields}</source>
      <translation>Die Standardabweichungen stehen in: {fields}</translation>
    </message>
    <message>
      <source>The 95% radius at each feature's worst vertex is in: {field}</source>
      <translation>Der 95-%-Radius am ungünstigsten Stützpunkt jedes Objekts steht in: {field}</translation>
    </message>
    <message>
      <source>The file does not say how many points its covariance rests on, so “{field}” takes the variance as known. With few points it is then too small. Fit or combine again to correct that.</source>
      <translation>Die Datei gibt nicht an, auf wie vielen Punkten ihre Kovarianz beruht; „{field}“ nimmt die Varianz daher als bekannt an. Bei wenigen Punkten ist der Wert dann zu klein. Passen Sie erneut ein oder verketten Sie erneut, um das zu beheben.</translation>
    </message>
    <message>
      <source>field domains</source>
      <translation>Wertebereiche der Felder</translation>
    </message>
    <message>
      <source>constraints and defaults</source>
      <translation>Einschränkungen und Vorgabewerte</translation>
    </message>
    <message>
      <source>the formulas of generated columns, which hold their old values</source>
      <translation>die Formeln berechneter Spalten, die ihre alten Werte behalten</translation>
    </message>
    <message>
      <source>The output lacks these of “{layer}”: {things}. A whole GeoPackage layer, moved unchanged to a GeoPackage, keeps them.</source>
      <translation>Der Ausgabe fehlt von „{layer}“: {things}. Ein ganzer GeoPackage-Layer, unverändert in ein GeoPackage transformiert, behält dies.</translation>
    </message>
    <message>
      <source>metadata</source>
      <translation>Metadaten</translation>
    </message>
    <message>
      <source>Z cannot be kept, because it is a height on one side and a geocentric coordinate on the other. Change {control.z_values}, or choose another {control.output_crs}.</source>
      <translation>Z kann nicht beibehalten werden, weil es auf der einen Seite eine Höhe und auf der anderen eine geozentrische Koordinate ist. Ändern Sie {control.z_values} oder wählen Sie ein anderes {control.output_crs}.</translation>
    </message>
    <message>
      <source>If the layer's heights are already those that the transformation takes, assign it the right CRS. To leave Z as it is, set {control.z_values} to keep.</source>
      <translation>Wenn der Layer schon die Höhen hat, die die Transformation erwartet, weisen Sie ihm das richtige KBS zu. Um Z unverändert zu lassen, stellen Sie {control.z_values} auf Beibehalten.</translation>
    </message>
    <message>
      <source>To get the heights without this conversion, choose a CRS without a vertical part as {control.output_crs}.</source>
      <translation>Um die Höhen ohne diese Umrechnung zu erhalten, wählen Sie als {control.output_crs} ein KBS ohne Höhenanteil.</translation>
    </message>
    <message>
      <source>Z is converted between the stated units, by the factor {factor}, but x and y are scaled by {scale}. Check the unit of “{layer}”.</source>
      <translation>Z wird zwischen den angegebenen Einheiten mit dem Faktor {factor} umgerechnet, x und y werden aber mit {scale} skaliert. Prüfen Sie die Einheit von „{layer}“.</translation>
    </message>
    <message>
      <source>“{layer}” has features with Z = 0, far from the control points' heights. They count as having no height, and keep their 0. If it is a real height, set {control.z_values} to transform.</source>
      <translation>„{layer}“ hat Objekte mit Z = 0, weit entfernt von den Höhen der Passpunkte. Sie gelten als ohne Höhe und behalten ihre 0. Ist es eine echte Höhe, stellen Sie {control.z_values} auf Transformieren.</translation>
    </message>
    <message>
      <source>Z is converted between a height and a geocentric coordinate.</source>
      <translation>Z wird zwischen einer Höhe und einer geozentrischen Koordinate umgerechnet.</translation>
    </message>
    <message>
      <source>Z is transformed, and changes by about {change}.</source>
      <translation>Z wird transformiert und ändert sich um etwa {change}.</translation>
    </message>
    <message>
      <source>Z changes only its unit, by the factor {factor}.</source>
      <translation>Z wechselt nur die Einheit, mit dem Faktor {factor}.</translation>
    </message>
    <message>
      <source>Z is kept, since the transformation says nothing about these heights.</source>
      <translation>Z wird beibehalten, da die Transformation nichts über diese Höhen aussagt.</translation>
    </message>
    <message>
      <source>“{layer}” has data without Z, but is taken to be in the geocentric CRS {crs}. Assign the layer its true CRS.</source>
      <translation>„{layer}“ hat Daten ohne Z, gilt aber als im geozentrischen KBS {crs} liegend. Weisen Sie dem Layer sein wahres KBS zu.</translation>
    </message>
    <message>
      <source>“{layer}” has data without Z, which the geocentric CRS {crs} cannot hold. Choose a geographic or projected CRS on that datum as {control.output_crs}.</source>
      <translation>„{layer}“ hat Daten ohne Z, die das geozentrische KBS {crs} nicht aufnehmen kann. Wählen Sie als {control.output_crs} ein geographisches oder projiziertes KBS mit diesem Datum.</translation>
    </message>
    <message>
      <source>Z cannot be converted: the units of “{layer}” and of the result are not both known, and the scale {scale} is not a ratio of two common units. Use a transformation with a CRS on both sides, or set {control.z_values} to keep.</source>
      <translation>Z kann nicht umgerechnet werden: Die Einheiten von „{layer}“ und des Ergebnisses sind nicht beide bekannt, und der Maßstab {scale} ist kein Verhältnis zweier üblicher Einheiten. Verwenden Sie eine Transformation mit einem KBS auf beiden Seiten oder setzen Sie {control.z_values} auf Beibehalten.</translation>
    </message>
    <message>
      <source>Z is kept, since the scale {scale} is not a change of unit.</source>
      <translation>Z bleibt erhalten, da der Maßstab {scale} kein Wechsel der Einheit ist.</translation>
    </message>
    <message>
      <source>The transformation is 3D and tilted, but “{layer}” has 2D features. They are taken at height {level}; where that is wrong, give them their heights first.</source>
      <translation>Die Transformation ist 3D und geneigt, aber „{layer}“ hat 2D-Objekte. Sie werden auf der Höhe {level} angenommen; wo das nicht stimmt, geben Sie ihnen zuerst ihre Höhen.</translation>
    </message>
    <message>
      <source>Data without heights in “{layer}” is moved as if it lay at the control points' level, height {level}.</source>
      <translation>Daten ohne Höhen in „{layer}“ werden so transformiert, als lägen sie auf dem Niveau der Passpunkte, Höhe {level}.</translation>
    </message>
    <message>
      <source>{path} cannot be opened, so nothing can be appended to it. Choose an existing layer.</source>
      <translation>{path} lässt sich nicht öffnen, daher kann nichts angehängt werden. Wählen Sie einen vorhandenen Layer.</translation>
    </message>
    <message>
      <source>it has several tables, so name one with |layername=NAME</source>
      <translation>die Datei hat mehrere Tabellen; nennen Sie eine mit |layername=NAME</translation>
    </message>
    <message>
      <source>a geometry does not fit the layer's type or CRS</source>
      <translation>eine Geometrie passt nicht zum Typ oder KBS des Layers</translation>
    </message>
    <message>
      <source>The run failed, and the older files could not be put back. They are safe in {folder}; move them back from there.</source>
      <translation>Der Lauf ist fehlgeschlagen, und die älteren Dateien ließen sich nicht zurücklegen. Sie liegen unversehrt in {folder}; verschieben Sie sie von dort zurück.</translation>
    </message>
    <message>
      <source>These fields still hold the old coordinates; the new ones are the geometry: {fields}.</source>
      <translation>Diese Felder enthalten noch die alten Koordinaten; die neuen sind die Geometrie: {fields}.</translation>
    </message>
    <message>
      <source>{path} is a folder. Give the name of a file.</source>
      <translation>{path} ist ein Ordner. Geben Sie den Namen einer Datei an.</translation>
    </message>
    <message>
      <source>{path} cannot be written. Give a file name in a folder that exists.</source>
      <translation>{path} kann nicht geschrieben werden. Geben Sie einen Dateinamen in einem vorhandenen Ordner an.</translation>
    </message>
    <message>
      <source>{path}: Windows allows none of &lt; &gt; : " | ? * in a name. Choose another.</source>
      <translation>{path}: Windows erlaubt keines der Zeichen &lt; &gt; : " | ? * in einem Namen. Wählen Sie einen anderen.</translation>
    </message>
    <message>
      <source>The output replaces the whole file {path}, with its other tables: {tables}. To keep them, cancel, and write to {file}|layername=NAME.</source>
      <translation>Die Ausgabe ersetzt die ganze Datei {path} samt ihren anderen Tabellen: {tables}. Um sie zu behalten, brechen Sie ab und schreiben Sie nach {file}|layername=NAME.</translation>
    </message>
    <message>
      <source>{found} of {count} features arrived</source>
      <translation>{found} von {count} Objekten wurden geschrieben</translation>
    </message>
    <message>
      <source>A DXF file cannot hold these fields: {fields}. To keep them, write to a GeoPackage.</source>
      <translation>Eine DXF-Datei kann diese Felder nicht aufnehmen: {fields}. Schreiben Sie in ein GeoPackage, um sie zu behalten.</translation>
    </message>
    <message>
      <source>The output has coordinate columns of its own. So that no program reads the old values instead, these fields are renamed: {fields}.</source>
      <translation>Die Ausgabe hat eigene Koordinatenspalten. Damit kein Programm stattdessen die alten Werte liest, werden diese Felder umbenannt: {fields}.</translation>
    </message>
    <message>
      <source>The format “{suffix}” holds only longitudes and latitudes, and the result has no CRS. Write to a GeoPackage.</source>
      <translation>Das Format „{suffix}“ speichert nur Längen und Breiten, und das Ergebnis hat kein KBS. Schreiben Sie in ein GeoPackage.</translation>
    </message>
    <message>
      <source>GeoJSON can name only a CRS with an EPSG code, so the output will claim to be in WGS 84. A GeoPackage would not.</source>
      <translation>GeoJSON kann nur ein KBS mit EPSG-Code angeben, daher gibt sich die Ausgabe als WGS 84 aus. Bei einem GeoPackage wäre das nicht so.</translation>
    </message>
    <message>
      <source>“{layer}” is being edited, and this run would replace its file. Stop editing, or choose another name for the output.</source>
      <translation>„{layer}“ wird gerade bearbeitet, und dieser Lauf würde seine Datei ersetzen. Beenden Sie die Bearbeitung, oder wählen Sie einen anderen Namen für die Ausgabe.</translation>
    </message>
    <message>
      <source>the table allows no transaction</source>
      <translation>die Tabelle erlaubt keine Transaktion</translation>
    </message>
    <message>
      <source>other objects depend on the old table; remove them, or choose a new name</source>
      <translation>andere Objekte hängen von der alten Tabelle ab; entfernen Sie sie, oder wählen Sie einen neuen Namen</translation>
    </message>
    <message>
      <source>a SpatiaLite table needs a name without quotation marks</source>
      <translation>eine SpatiaLite-Tabelle braucht einen Namen ohne Anführungszeichen</translation>
    </message>
    <message>
      <source>{path} is no SpatiaLite database. Create one first, or write to a GeoPackage.</source>
      <translation>{path} ist keine SpatiaLite-Datenbank. Legen Sie zuerst eine an, oder schreiben Sie in ein GeoPackage.</translation>
    </message>
    <message>
      <source>GDAL failed, so nothing was changed: {cause}</source>
      <translation>GDAL ist fehlgeschlagen, daher wurde nichts geändert: {cause}</translation>
    </message>
    <message>
      <source>The output {path} would overwrite an input or another output of this run. Choose another name.</source>
      <translation>Die Ausgabe {path} würde eine Eingabe oder eine andere Ausgabe dieses Laufs überschreiben. Wählen Sie einen anderen Namen.</translation>
    </message>
    <message>
      <source>{file} came out incomplete</source>
      <translation>{file} wurde unvollständig geschrieben</translation>
    </message>
    <message>
      <source>The heights are “{heights}”, which this output's CRS cannot state. A GeoPackage usually can.</source>
      <translation>Die Höhen sind „{heights}“, was das KBS dieser Ausgabe nicht angeben kann. Ein GeoPackage kann es in der Regel.</translation>
    </message>
    <message>
      <source>a table needs a name of 1 to 63 bytes</source>
      <translation>eine Tabelle braucht einen Namen von 1 bis 63 Bytes</translation>
    </message>
    <message>
      <source>The table “{table}” was replaced. These of its properties do not fit the new columns or rows, or need rights that you lack, and are gone: {properties}.</source>
      <translation>Die Tabelle „{table}“ wurde ersetzt. Diese ihrer Eigenschaften passen nicht zu den neuen Spalten oder Zeilen oder erfordern Rechte, die Ihnen fehlen, und sind entfallen: {properties}.</translation>
    </message>
    <message>
      <source>These points lie beyond the horizon of the projective fit, so they have no adjusted position: {points}.</source>
      <translation>Diese Punkte liegen jenseits des Horizonts der projektiven Anpassung und haben daher keine ausgeglichene Lage: {points}.</translation>
    </message>
    <message>
      <source>These adjusted points have no height, and were moved as if at the others' median height: {points}.</source>
      <translation>Diese ausgeglichenen Punkte haben keine Höhe und wurden mit dem Median der übrigen Höhen transformiert: {points}.</translation>
    </message>
    <message>
      <source>ellipses</source>
      <translation>Ellipsen</translation>
    </message>
    <message>
      <source>The covariance matrix needs a label of its own for each point, and these IDs are repeated: {ids}. Rename the points.</source>
      <translation>Die Kovarianzmatrix braucht für jeden Punkt eine eigene Beschriftung, und diese IDs kommen mehrfach vor: {ids}. Benennen Sie die Punkte um.</translation>
    </message>
    <message>
      <source>Left out of every model as blunders: {points}.</source>
      <translation>In allen Modellen als grobe Fehler weggelassen: {points}.</translation>
    </message>
    <message>
      <source>These points cannot determine the similarity, so the best of the other models may still be useless. Add points.</source>
      <translation>Diese Punkte bestimmen keine Ähnlichkeitstransformation, daher kann auch das beste der übrigen Modelle unbrauchbar sein. Ergänzen Sie Punkte.</translation>
    </message>
    <message>
      <source>Leave-one-out error of the best model, by residual distribution:</source>
      <translation>Kreuzvalidierungsfehler des besten Modells, je Restklaffungsverteilung:</translation>
    </message>
    <message>
      <source>No distribution is clearly better than none.</source>
      <translation>Keine Verteilung bringt eine deutliche Verbesserung.</translation>
    </message>
    <message>
      <source>Best distribution: {name}. Fit the best model with this choice for “Distribute residuals” ({control.distribution}).</source>
      <translation>Beste Verteilung: {name}. Gleichen Sie das beste Modell mit dieser Wahl für „Restklaffungen verteilen“ ({control.distribution}) aus.</translation>
    </message>
    <message>
      <source>Another dimension fits clearly better, with an RMSE of {rmse}: {model}. Compare again in that dimension ({control.dimension}).</source>
      <translation>Eine andere Dimension passt deutlich besser, mit einem RMSE von {rmse}: {model}. Vergleichen Sie erneut in dieser Dimension ({control.dimension}).</translation>
    </message>
    <message>
      <source>The suspect points may hide a better model, with an RMSE of {rmse}: {model}. Exclude them or choose a robust method, and compare again.</source>
      <translation>Die verdächtigen Punkte verdecken vielleicht ein besseres Modell, mit einem RMSE von {rmse}: {model}. Schließen Sie sie aus oder wählen Sie ein robustes Verfahren, und vergleichen Sie erneut.</translation>
    </message>
    <message>
      <source>RMSE {rmse}, leave-one-out error {error}</source>
      <translation>RMSE {rmse}, Kreuzvalidierungsfehler {error}</translation>
    </message>
    <message>
      <source>all</source>
      <translation>alles</translation>
    </message>
    <message>
      <source>plan</source>
      <translation>Lage</translation>
    </message>
    <message>
      <source>height</source>
      <translation>Höhe</translation>
    </message>
    <message>
      <source>In the layers' coordinates</source>
      <translation>In den Koordinaten der Layer</translation>
    </message>
    <message>
      <source>In the coordinates of the formula</source>
      <translation>In den Koordinaten der Formel</translation>
    </message>
    <message>
      <source>Weight</source>
      <translation>Gewicht</translation>
    </message>
    <message>
      <source>Controls</source>
      <translation>Stützt</translation>
    </message>
    <message>
      <source>The fit weights the points by their precisions, which are listed below.</source>
      <translation>Die Ausgleichung gewichtet die Punkte nach ihren Genauigkeiten, die unten aufgeführt sind.</translation>
    </message>
    <message>
      <source>The fit minimises the sum of the weights times the squared residuals.</source>
      <translation>Die Ausgleichung minimiert die gewichtete Quadratsumme der Restklaffungen.</translation>
    </message>
    <message>
      <source>A point of weight 0 is not used in the fit.</source>
      <translation>Ein Punkt mit dem Gewicht 0 wird in der Ausgleichung nicht verwendet.</translation>
    </message>
    <message>
      <source>The weights include any reduction by Huber's method.</source>
      <translation>Die Gewichte enthalten eine etwaige Herabgewichtung nach Huber.</translation>
    </message>
    <message>
      <source>Plan and height refer to the horizon at each target point.</source>
      <translation>Lage und Höhe beziehen sich auf den Horizont im jeweiligen Zielpunkt.</translation>
    </message>
    <message>
      <source>A coordinate in brackets was not given, and is only an estimate.</source>
      <translation>Eine Koordinate in Klammern war nicht gegeben und ist nur geschätzt.</translation>
    </message>
    <message>
      <source>Free bearing</source>
      <translation>Freier Richtungswinkel</translation>
    </message>
    <message>
      <source>These are the standard deviations σ and covariances c that the fit has used, in the coordinates of the formula. What is not listed is 0. The fit minimises vᵀPv, where v are the corrections to both systems, and P is the inverse of their covariance matrix.</source>
      <translation>Dies sind die Standardabweichungen σ und Kovarianzen c, die die Ausgleichung verwendet hat, in den Koordinaten der Formel. Was nicht aufgeführt ist, ist 0. Die Ausgleichung minimiert vᵀPv; dabei sind v die Verbesserungen beider Systeme und P die Inverse ihrer Kovarianzmatrix.</translation>
    </message>
    <message>
      <source>Full covariance matrix</source>
      <translation>Volle Kovarianzmatrix</translation>
    </message>
    <message>
      <source>The matrix has {count} rows, which are too many to print. Keep its file with this report.</source>
      <translation>Die Matrix hat {count} Zeilen, zu viele für den Druck. Bewahren Sie ihre Datei mit diesem Bericht auf.</translation>
    </message>
    <message>
      <source>Each row ends at the diagonal.</source>
      <translation>Jede Zeile endet auf der Diagonalen.</translation>
    </message>
    <message>
      <source>The {count} nodes of the interpolation are too many to print. The transformation file has them all.</source>
      <translation>Die {count} Stützstellen der Interpolation sind zu viele für den Druck. Die Transformationsdatei enthält alle.</translation>
    </message>
    <message>
      <source>Σ sums over the nodes i, which are the control points. At a node itself, where sᵢ is 0, take the limit.</source>
      <translation>Σ summiert über die Stützstellen i, also die Passpunkte. An einer Stützstelle selbst, wo sᵢ gleich 0 ist, gilt der Grenzwert.</translation>
    </message>
    <message>
      <source>δᵢⱼ is 1 if i = j, and otherwise 0.</source>
      <translation>δᵢⱼ ist 1 für i = j und sonst 0.</translation>
    </message>
    <message>
      <source>Leave-one-out RMSE</source>
      <translation>RMSE der Kreuzvalidierung</translation>
    </message>
    <message>
      <source>The parameters are those of the model before its residuals are distributed. The residuals, the tests and the verdict describe the whole transformation.</source>
      <translation>Die Parameter sind die des Modells vor der Verteilung seiner Restklaffungen. Die Restklaffungen, die Tests und das Urteil beschreiben die gesamte Transformation.</translation>
    </message>
    <message>
      <source>The control points land exactly on their targets, so their residuals are leave-one-out errors: how far each is missed by a fit without it.</source>
      <translation>Die Passpunkte landen genau auf ihren Zielpunkten; ihre Restklaffungen sind daher Kreuzvalidierungsfehler: wie weit eine Ausgleichung ohne den jeweiligen Punkt diesen verfehlt.</translation>
    </message>
    <message>
      <source>RMSE {rmse}, largest residual {largest}, σ₀ {sigma0}, points used {count}, redundancy {redundancy}</source>
      <translation>RMSE {rmse}, größte Restklaffung {largest}, σ₀ {sigma0}, verwendete Punkte {count}, Redundanz {redundancy}</translation>
    </message>
    <message>
      <source>Leave-one-out RMSE {rmse}, largest leave-one-out error {largest}, σ₀ {sigma0}, points used {count}, redundancy of the model {redundancy}</source>
      <translation>RMSE der Kreuzvalidierung {rmse}, größter Kreuzvalidierungsfehler {largest}, σ₀ {sigma0}, verwendete Punkte {count}, Redundanz des Modells {redundancy}</translation>
    </message>
    <message>
      <source>The global test passed: the residuals agree with the given precisions.</source>
      <translation>Der Globaltest ist bestanden: Die Restklaffungen passen zu den angegebenen Genauigkeiten.</translation>
    </message>
    <message>
      <source>Small letters are the source's coordinates, and capitals the target's.</source>
      <translation>Kleinbuchstaben sind die Koordinaten des Startsystems, Großbuchstaben die des Zielsystems.</translation>
    </message>
    <message>
      <source>The formula acts on geocentric coordinates; residuals are east, north and up in metres.</source>
      <translation>Die Formel wirkt auf geozentrische Koordinaten; die Restklaffungen sind nach Osten, Norden und oben in Metern angegeben.</translation>
    </message>
    <message>
      <source>The axes are those of each CRS, in the order in which QGIS has them.</source>
      <translation>Die Achsen sind die des jeweiligen KBS, in der Reihenfolge von QGIS.</translation>
    </message>
    <message>
      <source>X is east, Y north and Z up, and the source is a mirror image.</source>
      <translation>X zeigt nach Osten, Y nach Norden und Z nach oben, und das Startsystem ist gespiegelt.</translation>
    </message>
    <message>
      <source>x is east, y north and z up.</source>
      <translation>x zeigt nach Osten, y nach Norden und z nach oben.</translation>
    </message>
    <message>
      <source>The formula relates levelled heights, so it does not include the geoid.</source>
      <translation>Die Formel verbindet Gebrauchshöhen und enthält das Geoid daher nicht.</translation>
    </message>
    <message>
      <source>A residual is the target minus the transformed source.</source>
      <translation>Eine Restklaffung ist Zielpunkt minus transformierter Startpunkt.</translation>
    </message>
    <message>
      <source>R is the rotation, m or M the scales, S the shear and F the reflection of y.</source>
      <translation>R ist die Rotation, m oder M sind die Maßstäbe, S ist die Scherung und F die Spiegelung von y.</translation>
    </message>
    <message>
      <source>Semicolons separate the rows of a matrix.</source>
      <translation>Semikolons trennen die Zeilen einer Matrix.</translation>
    </message>
    <message>
      <source>A positive angle turns the point counter-clockwise, as seen from the tip of the axis. That is the position vector convention; small angles have the opposite signs in the coordinate frame convention.</source>
      <translation>Ein positiver Winkel dreht den Punkt gegen den Uhrzeigersinn, von der Spitze der Achse aus gesehen. Das ist die Konvention „Position Vector“; in der Konvention „Coordinate Frame“ haben kleine Winkel die umgekehrten Vorzeichen.</translation>
    </message>
    <message>
      <source>A positive angle turns the point counter-clockwise, from x towards y.</source>
      <translation>Ein positiver Winkel dreht den Punkt gegen den Uhrzeigersinn, von x nach y.</translation>
    </message>
    <message>
      <source>The same, by the model's parameters:</source>
      <translation>Dasselbe mit den Parametern des Modells:</translation>
    </message>
    <message>
      <source>x and y stay as they are.</source>
      <translation>x und y bleiben unverändert.</translation>
    </message>
    <message>
      <source>The offset holds at x₀, y₀, the centroid of the control points. The formula takes the source's own coordinates, while the table gives the slopes towards east and north as gradients: 1 ppm is 1 mm per km.</source>
      <translation>Der Versatz gilt in x₀, y₀, dem Schwerpunkt der Passpunkte. Die Formel verwendet die Koordinaten des Startsystems, während die Tabelle die Neigungen nach Osten und Norden als Steigungen angibt: 1 ppm ist 1 mm pro km.</translation>
    </message>
    <message>
      <source>Take each longitude within half a turn of x₀.</source>
      <translation>Jede Länge ist so zu zählen, dass sie höchstens einen Halbkreis von x₀ abweicht.</translation>
    </message>
    <message>
      <source>u and v count from the centre of the control points in the source, where the parameters give the scales, the shear and the counter-clockwise rotation. The horizon is the line w = 0, and only points with w &gt; 0 can be transformed.</source>
      <translation>u und v zählen vom Zentrum der Passpunkte im Startsystem; dort geben die Parameter die Maßstäbe, die Scherung und die Drehung gegen den Uhrzeigersinn an. Der Horizont ist die Gerade w = 0, und nur Punkte mit w &gt; 0 lassen sich transformieren.</translation>
    </message>
    <message>
      <source>Reprojection to {crs}</source>
      <translation>Reprojektion nach {crs}</translation>
    </message>
    <message>
      <source>Conversion to geocentric coordinates</source>
      <translation>Umrechnung in geozentrische Koordinaten</translation>
    </message>
    <message>
      <source>These steps lead from the layers' coordinates to those in the formula:</source>
      <translation>Diese Schritte führen von den Koordinaten der Layer zu denen der Formel:</translation>
    </message>
    <message>
      <source>Accurate to {accuracy} {area} (95%).</source>
      <translation>Genau auf {accuracy} {area} (95 %).</translation>
    </message>
    <message>
      <source>Accurate to {accuracy} in height {area} (95%).</source>
      <translation>In der Höhe genau auf {accuracy} {area} (95 %).</translation>
    </message>
    <message>
      <source>Accurate to {accuracy} {area} (95%), but only if the pairs and the model are right.</source>
      <translation>Genau auf {accuracy} {area} (95 %), aber nur, wenn die Punktpaare und das Modell stimmen.</translation>
    </message>
    <message>
      <source>Accurate to {accuracy} in height {area} (95%), but only if the pairs and the model are right.</source>
      <translation>In der Höhe genau auf {accuracy} {area} (95 %), aber nur, wenn die Punktpaare und das Modell stimmen.</translation>
    </message>
    <message>
      <source>One wrong pair could shift it by {shift} unnoticed.</source>
      <translation>Ein falsches Paar könnte das Ergebnis unbemerkt um {shift} verschieben.</translation>
    </message>
    <message>
      <source>One wrong pair could shift it by {shift} unnoticed; a fifth pair would reduce that.</source>
      <translation>Ein falsches Paar könnte das Ergebnis unbemerkt um {shift} verschieben; ein fünftes Paar würde das verringern.</translation>
    </message>
    <message>
      <source>One wrong pair could shift it by {shift} unnoticed; another pair near {point} would reduce that.</source>
      <translation>Ein falsches Paar könnte das Ergebnis unbemerkt um {shift} verschieben; ein weiteres Paar nahe {point} würde das verringern.</translation>
    </message>
    <message>
      <source>A mistake of any size in {point} could go unnoticed; another pair near it would check it.</source>
      <translation>Ein beliebig großer Fehler in {point} könnte unbemerkt bleiben; ein weiteres Paar in seiner Nähe würde ihn kontrollieren.</translation>
    </message>
    <message>
      <source>A wrong pair could not be told from the others; that takes at least one more pair.</source>
      <translation>Ein falsches Paar ließe sich nicht von den übrigen unterscheiden; dazu braucht es mindestens ein weiteres Paar.</translation>
    </message>
    <message>
      <source>The accuracy is unknown, because it has no bound near the horizon.</source>
      <translation>Die Genauigkeit ist unbekannt, weil die Fehler nahe dem Horizont unbegrenzt sind.</translation>
    </message>
    <message>
      <source>The accuracy is unknown, and a wrong pair would go unnoticed. Add more pairs to find out.</source>
      <translation>Die Genauigkeit ist unbekannt, und ein falsches Paar bliebe unbemerkt. Fügen Sie weitere Paare hinzu, um das zu klären.</translation>
    </message>
    <message>
      <source>target units</source>
      <translation>Zieleinheiten</translation>
    </message>
    <message>
      <source>across the area of the pairs</source>
      <translation>im Gebiet der Punktpaare</translation>
    </message>
    <message>
      <source>across the source layer</source>
      <translation>im ganzen Startlayer</translation>
    </message>
    <message>
      <source>across the data to be moved</source>
      <translation>in allen einzupassenden Daten</translation>
    </message>
    <message>
      <source>across the drawing</source>
      <translation>in der ganzen Zeichnung</translation>
    </message>
    <message>
      <source>{output}: some points have no height, so the heights are in the field “{field}”.</source>
      <translation>{output}: Einige Punkte haben keine Höhe, daher stehen die Höhen im Feld „{field}“.</translation>
    </message>
    <message>
      <source>The {count} control points miss their targets by {rmse} on average (RMSE). The largest residual is {largest}, at {point}.</source>
      <translation>Die {count} Passpunkte weichen im Mittel um {rmse} (RMSE) von ihren Zielpunkten ab, höchstens um {largest} bei {point}.</translation>
    </message>
    <message>
      <source>Left out in turn, the {count} control points are missed by {rmse} on average (leave-one-out RMSE). The largest error is {largest}, at {point}.</source>
      <translation>Einzeln weggelassen, werden die {count} Passpunkte im Mittel um {rmse} verfehlt (RMSE der Kreuzvalidierung). Der größte Fehler beträgt {largest}, bei {point}.</translation>
    </message>
    <message>
      <source>Leave-one-out errors</source>
      <translation>Kreuzvalidierungsfehler</translation>
    </message>
    <message>
      <source>This report is not complete: its tables list only the worst {shown} of {count} points. Keep the transformation file with it, which has them all.</source>
      <translation>Dieser Bericht ist nicht vollständig: Seine Tabellen führen nur die schlechtesten {shown} von {count} Punkten auf. Bewahren Sie mit ihm die Transformationsdatei auf, die alle enthält.</translation>
    </message>
    <message>
      <source>Points and residuals</source>
      <translation>Punkte und Restklaffungen</translation>
    </message>
    <message>
      <source>Matching</source>
      <translation>Zuordnung</translation>
    </message>
    <message>
      <source>Inputs and coordinate systems</source>
      <translation>Eingaben und Koordinatensysteme</translation>
    </message>
    <message>
      <source>Options</source>
      <translation>Optionen</translation>
    </message>
    <message>
      <source>Parameters</source>
      <translation>Parameter</translation>
    </message>
    <message>
      <source>Tests</source>
      <translation>Tests</translation>
    </message>
    <message>
      <source>Formula</source>
      <translation>Formel</translation>
    </message>
    <message>
      <source>Coordinates</source>
      <translation>Koordinaten</translation>
    </message>
    <message>
      <source>Precisions</source>
      <translation>Genauigkeiten</translation>
    </message>
    <message>
      <source>Corrections</source>
      <translation>Verbesserungen</translation>
    </message>
    <message>
      <source>Points without a partner</source>
      <translation>Punkte ohne Partner</translation>
    </message>
    <message>
      <source>Correlations of the parameters</source>
      <translation>Korrelationen der Parameter</translation>
    </message>
    <message>
      <source>Arithmetic checks</source>
      <translation>Rechenproben</translation>
    </message>
    <message>
      <source>Definitions of the CRSs</source>
      <translation>Definitionen der KBS</translation>
    </message>
    <message>
      <source>Repeat this run</source>
      <translation>Diesen Lauf wiederholen</translation>
    </message>
    <message>
      <source>Transformation report</source>
      <translation>Transformationsbericht</translation>
    </message>
    <message>
      <source>The independent check points miss by {rmse}.</source>
      <translation>Die unabhängigen Kontrollpunkte weichen um {rmse} ab.</translation>
    </message>
    <message>
      <source>If the accuracy above is enough for your work, move your layers with “Apply transformation”.</source>
      <translation>Wenn die oben genannte Genauigkeit für Ihre Arbeit genügt, transformieren Sie Ihre Layer mit „Transformation anwenden“.</translation>
    </message>
    <message>
      <source>Parameter</source>
      <translation>Parameter</translation>
    </message>
    <message>
      <source>Value</source>
      <translation>Wert</translation>
    </message>
    <message>
      <source>Standard deviation</source>
      <translation>Standardabweichung</translation>
    </message>
    <message>
      <source>yes</source>
      <translation>ja</translation>
    </message>
    <message>
      <source>no</source>
      <translation>nein</translation>
    </message>
    <message>
      <source>95% interval</source>
      <translation>95-%-Intervall</translation>
    </message>
    <message>
      <source>Significant</source>
      <translation>Signifikant</translation>
    </message>
    <message>
      <source>The translation refers to the origin of the source system. At the centroid of the control points, where it is more meaningful, its standard deviations are {sigmas}. A parameter is significant if it differs from 0, or a scale from 1, by more than chance explains.</source>
      <translation>Die Translation gilt im Ursprung des Startsystems. Im Schwerpunkt der Passpunkte, wo sie aussagekräftiger ist, betragen ihre Standardabweichungen {sigmas}. Ein signifikanter Parameter weicht stärker von seinem neutralen Wert ab, als der Zufall erklärt.</translation>
    </message>
    <message>
      <source>The standard deviations and the intervals follow from the given precisions.</source>
      <translation>Die Standardabweichungen und die Intervalle folgen aus den angegebenen Genauigkeiten.</translation>
    </message>
    <message>
      <source>The standard deviations are estimated from the residuals, so the intervals follow Student's t distribution. The fewer spare points there are, the wider they are.</source>
      <translation>Die Standardabweichungen sind aus den Restklaffungen geschätzt, daher folgen die Intervalle der t-Verteilung: je weniger überschüssige Punkte, desto breiter.</translation>
    </message>
    <message>
      <source>If the heights are more or less precise than the plan, the standard deviations and the tests allow for that. σ₀ refers to all coordinates together.</source>
      <translation>Streuen die Höhen anders als die Lage, berücksichtigen die Standardabweichungen und die Tests das; σ₀ gilt für alle Koordinaten zusammen.</translation>
    </message>
    <message>
      <source>Residuals in plan, exaggerated {factor} times. Each arrow points from the transformed source point towards its target.</source>
      <translation>Restklaffungen in der Lage, {factor}-fach überhöht. Jeder Pfeil zeigt vom transformierten Startpunkt in Richtung seines Zielpunkts.</translation>
    </message>
    <message>
      <source>Shown are the worst points and a sample, {count} in all.</source>
      <translation>Dargestellt sind die schlechtesten Punkte und eine Stichprobe, insgesamt {count}.</translation>
    </message>
    <message>
      <source>Residuals in height, exaggerated {factor} times. An arrow points up where the target is higher.</source>
      <translation>Restklaffungen in der Höhe, {factor}-fach überhöht. Ein Pfeil zeigt nach oben, wo der Zielpunkt höher liegt.</translation>
    </message>
    <message>
      <source>The dashed box holds all source points, paired or not.</source>
      <translation>Der gestrichelte Rahmen umfasst alle Startpunkte, mit oder ohne Partner.</translation>
    </message>
    <message>
      <source>The contours show the accuracy (95%) of a transformed point, and the ring marks where it is worst.</source>
      <translation>Die Isolinien zeigen die Genauigkeit (95 %) eines transformierten Punkts, und der Ring markiert, wo sie am schlechtesten ist.</translation>
    </message>
    <message>
      <source>An interpolation has one figure for its accuracy, and no contours.</source>
      <translation>Eine Interpolation hat nur einen Wert für ihre Genauigkeit und keine Isolinien.</translation>
    </message>
    <message>
      <source>The accuracy is about the same everywhere in it.</source>
      <translation>Die Genauigkeit ist darin überall etwa gleich.</translation>
    </message>
    <message>
      <source>Map</source>
      <translation>Karte</translation>
    </message>
    <message>
      <source>Residual</source>
      <translation>Restklaffung</translation>
    </message>
    <message>
      <source>{field} (leave-one-out)</source>
      <translation>{field} (Kreuzvalidierung)</translation>
    </message>
    <message>
      <source>Leave-one-out arrows</source>
      <translation>Pfeile der Kreuzvalidierung</translation>
    </message>
    <message>
      <source>Role</source>
      <translation>Rolle</translation>
    </message>
    <message>
      <source>Test</source>
      <translation>Test</translation>
    </message>
    <message>
      <source>v is the residual. r is the point's share of the redundancy; if it is near 0, the other points hardly check this one. A point fails if its test value is above 1. MDB is the smallest blunder that the test finds with a probability of {power}%.</source>
      <translation>v ist die Restklaffung. r ist der Redundanzanteil des Punkts: Nahe 0 wird er von den übrigen kaum kontrolliert. Ein Test über 1 ist nicht bestanden. MDB ist der kleinste grobe Fehler, den der Test mit einer Wahrscheinlichkeit von {power} % aufdeckt.</translation>
    </message>
    <message>
      <source>v is a control point's leave-one-out error, and any other point's residual. A point fails if its test value is above 1, which means that it disagrees with its neighbours. MDB is the smallest blunder that the test finds with a probability of {power}%.</source>
      <translation>v ist bei einem Passpunkt der Kreuzvalidierungsfehler, bei jedem anderen Punkt die Restklaffung. Ein Punkt fällt durch, wenn sein Testwert über 1 liegt, er also nicht zu seinen Nachbarn passt. MDB ist der kleinste grobe Fehler, den der Test mit einer Wahrscheinlichkeit von {power} % findet.</translation>
    </message>
    <message>
      <source>Adjusted = observed + correction.</source>
      <translation>Ausgeglichener Wert = Beobachtung + Verbesserung.</translation>
    </message>
    <message>
      <source>Computed on {date} with Helmert Toolbox {version} in QGIS {qgis}.</source>
      <translation>Berechnet am {date} mit Helmert Toolbox {version} in QGIS {qgis}.</translation>
    </message>
    <message>
      <source>Read from</source>
      <translation>Herkunft</translation>
    </message>
    <message>
      <source>Datum</source>
      <translation>Geodätisches Datum</translation>
    </message>
    <message>
      <source>Unit</source>
      <translation>Einheit</translation>
    </message>
    <message>
      <source>Heights</source>
      <translation>Höhen</translation>
    </message>
    <message>
      <source>Epoch</source>
      <translation>Epoche</translation>
    </message>
    <message>
      <source>not stated</source>
      <translation>nicht angegeben</translation>
    </message>
    <message>
      <source>CRS of the transformation</source>
      <translation>KBS der Transformation</translation>
    </message>
    <message>
      <source>Heights of the transformation</source>
      <translation>Höhen der Transformation</translation>
    </message>
    <message>
      <source>not used</source>
      <translation>nicht verwendet</translation>
    </message>
    <message>
      <source>not stated, and taken as ellipsoidal</source>
      <translation>nicht angegeben, als ellipsoidisch angenommen</translation>
    </message>
    <message>
      <source>{heights}, in units of {size} m</source>
      <translation>{heights}, in Einheiten von {size} m</translation>
    </message>
    <message>
      <source>Reprojected</source>
      <translation>Reprojiziert</translation>
    </message>
    <message>
      <source>Known scale</source>
      <translation>Bekannter Maßstab</translation>
    </message>
    <message>
      <source>This run used a selection, unsaved edits or a temporary layer. Save those points first.</source>
      <translation>Dieser Lauf hat eine Auswahl, ungespeicherte Änderungen oder einen temporären Layer verwendet. Speichern Sie diese Punkte zuerst.</translation>
    </message>
    <message>
      <source>The weighted residuals sum to zero (Lehmann)</source>
      <translation>Die Summe der gewichteten Restklaffungen ist null (Lehmann)</translation>
    </message>
    <message>
      <source>The residuals exert no torque, Σ (A·x) × y = 0 (Köchle)</source>
      <translation>Die Restklaffungen erzeugen kein Drehmoment, Σ (A·x) × y = 0 (Köchle)</translation>
    </message>
    <message>
      <source>The rotation is orthogonal, RᵀR = I (Köchle, Lehmann)</source>
      <translation>Die Rotation ist orthogonal, RᵀR = I (Köchle, Lehmann)</translation>
    </message>
    <message>
      <source>The inverse returns the source points</source>
      <translation>Die Rücktransformation ergibt wieder die Startpunkte</translation>
    </message>
    <message>
      <source>The redundancy numbers sum to the redundancy</source>
      <translation>Die Summe der Redundanzanteile ergibt die Redundanz</translation>
    </message>
    <message>
      <source>passed</source>
      <translation>bestanden</translation>
    </message>
    <message>
      <source>failed</source>
      <translation>nicht bestanden</translation>
    </message>
    <message>
      <source>Global test</source>
      <translation>Globaltest</translation>
    </message>
    <message>
      <source>Check</source>
      <translation>Probe</translation>
    </message>
    <message>
      <source>Deviation</source>
      <translation>Abweichung</translation>
    </message>
    <message>
      <source>Result</source>
      <translation>Ergebnis</translation>
    </message>
    <message>
      <source>Suspect</source>
      <translation>Verdächtig</translation>
    </message>
    <message>
      <source>Failed check point</source>
      <translation>Abweichender Kontrollpunkt</translation>
    </message>
    <message>
      <source>Fit {number}: {subject}</source>
      <translation>Ausgleichung {number}: {subject}</translation>
    </message>
    <message>
      <source>Length of residual</source>
      <translation>Betrag der Restklaffung</translation>
    </message>
    <message>
      <source>Test (above 1 fails)</source>
      <translation>Test (über 1 nicht bestanden)</translation>
    </message>
    <message>
      <source>Outlier</source>
      <translation>Ausreißer</translation>
    </message>
    <message>
      <source>Smallest detectable blunder</source>
      <translation>Kleinster aufdeckbarer grober Fehler</translation>
    </message>
    <message>
      <source>Error ellipse: major semi-axis</source>
      <translation>Fehlerellipse: große Halbachse</translation>
    </message>
    <message>
      <source>Error ellipse: minor semi-axis</source>
      <translation>Fehlerellipse: kleine Halbachse</translation>
    </message>
    <message>
      <source>Error ellipse: bearing in degrees</source>
      <translation>Fehlerellipse: Richtungswinkel in Grad</translation>
    </message>
    <message>
      <source>Found in layer</source>
      <translation>Enthalten in Layer</translation>
    </message>
    <message>
      <source>Leave-one-out error</source>
      <translation>Kreuzvalidierungsfehler</translation>
    </message>
    <message>
      <source>Number of the model in the dialog</source>
      <translation>Nummer des Modells im Dialog</translation>
    </message>
    <message>
      <source>Redundancy number</source>
      <translation>Redundanzanteil</translation>
    </message>
    <message>
      <source>Source correction</source>
      <translation>Verbesserung im Startsystem</translation>
    </message>
    <message>
      <source>Target correction</source>
      <translation>Verbesserung im Zielsystem</translation>
    </message>
    <message>
      <source>Foot point</source>
      <translation>Lotfußpunkt</translation>
    </message>
    <message>
      <source>Covariance</source>
      <translation>Kovarianz</translation>
    </message>
    <message>
      <source>“{field}” is converted from {unit}, by the factor {factor}.</source>
      <translation>„{field}“ wird aus {unit} umgerechnet, mit dem Faktor {factor}.</translation>
    </message>
    <message>
      <source>Centre</source>
      <translation>Mittelpunkt</translation>
    </message>
    <message>
      <source>Axis or normal</source>
      <translation>Achse oder Normale</translation>
    </message>
    <message>
      <source>Radius</source>
      <translation>Radius</translation>
    </message>
    <message>
      <source>Height of a cylinder</source>
      <translation>Höhe eines Zylinders</translation>
    </message>
    <message>
      <source>Length of a line</source>
      <translation>Länge einer Geraden</translation>
    </message>
    <message>
      <source>Slope</source>
      <translation>Neigung</translation>
    </message>
    <message>
      <source>Downhill bearing</source>
      <translation>Richtungswinkel der Falllinie</translation>
    </message>
    <message>
      <source>Only a cylinder has parts, so {control.cylinder_part} is ignored.</source>
      <translation>Nur ein Zylinder hat Teile, daher wird {control.cylinder_part} ignoriert.</translation>
    </message>
    <message>
      <source>The probes' distances are in {control.residuals_output}. Ask for that output.</source>
      <translation>Die Abstände der Prüfpunkte stehen in {control.residuals_output}. Fordern Sie diese Ausgabe an.</translation>
    </message>
    <message>
      <source>The part is not base, side or top at: {points}. Correct it.</source>
      <translation>Der Teil ist nicht base, side oder top bei: {points}. Korrigieren Sie ihn.</translation>
    </message>
    <message>
      <source>There are no redundant points, so the distances of 0 prove nothing. Add a point to check the shape.</source>
      <translation>Es gibt keine überschüssigen Punkte, daher beweisen die Abstände von 0 nichts. Ergänzen Sie einen Punkt, um die Form zu kontrollieren.</translation>
    </message>
    <message>
      <source>The orientation is beyond a full circle. Check the angle unit ({control.angle_unit}).</source>
      <translation>Die Orientierung überschreitet den Vollkreis. Prüfen Sie die Winkeleinheit ({control.angle_unit}).</translation>
    </message>
    <message>
      <source>The table's angles are in the unit of its header. The orientation and the angles' standard deviation are in another ({control.angle_unit}): check that this is meant.</source>
      <translation>Die Winkel der Tabelle stehen in der Einheit ihrer Kopfzeile. Die Orientierung und die Standardabweichung der Winkel stehen in einer anderen ({control.angle_unit}): Prüfen Sie, ob das gewollt ist.</translation>
    </message>
    <message>
      <source>“{layer}” has no reading with a distance. Check the table, or give the plane that the sights end on ({control.sight_plane}).</source>
      <translation>„{layer}“ hat keine Messung mit Strecke. Prüfen Sie die Tabelle oder geben Sie die Ebene an, auf der die Zielungen enden ({control.sight_plane}).</translation>
    </message>
    <message>
      <source>“{layer}” has no heights, so the sights are level and the distances horizontal.</source>
      <translation>„{layer}“ hat keine Höhen, daher sind Zielungen und Strecken horizontal.</translation>
    </message>
    <message>
      <source>{name} is in degrees, and this needs lengths. Reproject to a map grid; if the numbers are site coordinates, remove the CRS.</source>
      <translation>{name} liegt in Grad vor, hier werden aber Längen benötigt. Reprojizieren Sie in ein projiziertes KBS; sind die Zahlen örtliche Koordinaten, entfernen Sie das KBS.</translation>
    </message>
    <message>
      <source>“{layer}”: these points have no height, though others have: {points}. Add it, or remove them.</source>
      <translation>„{layer}“: Diese Punkte haben im Gegensatz zu anderen keine Höhe: {points}. Ergänzen Sie die Höhe oder entfernen Sie die Punkte.</translation>
    </message>
    <message>
      <source>“{layer}” has no heights, so they count as 0.</source>
      <translation>„{layer}“ hat keine Höhen, daher gelten sie als 0.</translation>
    </message>
    <message>
      <source>Choose {parameter} from the fields of “{layer}”: {fields}.</source>
      <translation>Wählen Sie {parameter} aus den Feldern von „{layer}“: {fields}.</translation>
    </message>
    <message>
      <source>“{layer}” has no heights, so the distances count as horizontal.</source>
      <translation>„{layer}“ hat keine Höhen, daher gelten die Strecken als horizontal.</translation>
    </message>
    <message>
      <source>Solution {number}: {point}</source>
      <translation>Lösung {number}: {point}</translation>
    </message>
    <message>
      <source>The layers have been moved in place, so their pairs are put aside.</source>
      <translation>Die Layer wurden direkt eingepasst, daher sind ihre Paare beiseitegelegt.</translation>
    </message>
    <message>
      <source>The move is undone, and its pairs are back.</source>
      <translation>Die Einpassung ist rückgängig gemacht, und ihre Paare sind wieder da.</translation>
    </message>
    <message>
      <source>Find more pairs</source>
      <translation>Weitere Paare finden</translation>
    </message>
    <message>
      <source>Find pairs</source>
      <translation>Paare finden</translation>
    </message>
    <message>
      <source>The layers themselves</source>
      <translation>Die Layer selbst</translation>
    </message>
    <message>
      <source>Temporary layers</source>
      <translation>Temporäre Layer</translation>
    </message>
    <message>
      <source>No layer was moved.</source>
      <translation>Kein Layer wurde transformiert.</translation>
    </message>
    <message>
      <source>The moved layers are in the group {name}.</source>
      <translation>Die transformierten Layer liegen in der Gruppe {name}.</translation>
    </message>
    <message>
      <source>The edits are not saved yet. Undo takes them back, and restores the pairs.</source>
      <translation>Die Änderungen sind noch nicht gespeichert. „Rückgängig“ nimmt sie zurück und stellt die Paare wieder her.</translation>
    </message>
    <message>
      <source>Add a vector layer that shows the site, such as a map of its buildings.</source>
      <translation>Fügen Sie einen Vektorlayer hinzu, der den Ort zeigt, etwa eine Karte seiner Gebäude.</translation>
    </message>
    <message>
      <source>The search was cancelled.</source>
      <translation>Die Suche wurde abgebrochen.</translation>
    </message>
    <message>
      <source>No pairs were found in {layer}.</source>
      <translation>In {layer} wurden keine Paare gefunden.</translation>
    </message>
    <message>
      <source>No pairs were found in the selected features of {layer}.</source>
      <translation>In den gewählten Objekten von {layer} wurden keine Paare gefunden.</translation>
    </message>
    <message>
      <source>Pairs added: {count}</source>
      <translation>Hinzugefügte Paare: {count}</translation>
    </message>
    <message>
      <source>Pairs added from {layer}: {count}</source>
      <translation>Hinzugefügte Paare aus {layer}: {count}</translation>
    </message>
    <message>
      <source>Truly in {crs}</source>
      <translation>Tatsächlich in {crs}</translation>
    </message>
    <message>
      <source>Raw coordinates</source>
      <translation>Rohkoordinaten</translation>
    </message>
    <message>
      <source>Move layers by pairs</source>
      <translation>Layer mit Punktpaaren einpassen</translation>
    </message>
    <message>
      <source>Only vector layers and raster files can be moved, and not: {layers}.</source>
      <translation>Nur Vektorlayer und Rasterdateien lassen sich einpassen, nicht aber: {layers}.</translation>
    </message>
    <message>
      <source>The selected layers lie at the targets already, so the earlier ones stay.</source>
      <translation>Die gewählten Layer liegen schon bei den Zielpunkten, daher bleiben die bisherigen.</translation>
    </message>
    <message>
      <source>To move them instead, choose “Take the selected layers” under “Layers”.</source>
      <translation>Um stattdessen diese einzupassen, wählen Sie unter „Layer“ „Gewählte Layer übernehmen“.</translation>
    </message>
    <message>
      <source>The earlier pairs stay with their layers. Select those to get them back.</source>
      <translation>Die bisherigen Paare bleiben bei ihren Layern. Wählen Sie diese, um sie zurückzuholen.</translation>
    </message>
    <message>
      <source>A pair starts with a click in the panel's own view.</source>
      <translation>Ein Paar beginnt mit einem Klick in die Ansicht dieses Bedienfelds.</translation>
    </message>
    <message>
      <source>First click the point in the panel's view, or select one pair.</source>
      <translation>Klicken Sie zuerst den Punkt in der Ansicht des Bedienfelds an, oder wählen Sie ein Paar.</translation>
    </message>
    <message>
      <source>Take the selected layers</source>
      <translation>Gewählte Layer übernehmen</translation>
    </message>
    <message>
      <source>From DXF to DXF needs the Python package ezdxf. Install it now?

These packages will be downloaded from the Python Package Index (PyPI), or from the index that pip is configured to use:
{packages}

They go into your QGIS profile, and QGIS's own packages stay as they are:
{folder}</source>
      <translation>Von DXF zu DXF ist das Python-Paket ezdxf nötig. Jetzt installieren?

Diese Pakete werden vom Python Package Index (PyPI) oder von dem für pip eingestellten Index heruntergeladen:
{packages}

Sie kommen in Ihr QGIS-Profil, und die Pakete von QGIS bleiben unverändert:
{folder}</translation>
    </message>
    <message>
      <source>Install</source>
      <translation>Installieren</translation>
    </message>
    <message>
      <source>Not now</source>
      <translation>Nicht jetzt</translation>
    </message>
    <message>
      <source>Pairs loaded: {count}</source>
      <translation>Geladene Paare: {count}</translation>
    </message>
    <message>
      <source>The format knows no check points, so they are saved as switched off.</source>
      <translation>Das Format kennt keine Kontrollpunkte, daher werden sie als ausgeschaltet gespeichert.</translation>
    </message>
    <message>
      <source>Saved: {path}</source>
      <translation>Gespeichert: {path}</translation>
    </message>
    <message>
      <source>No fit yet</source>
      <translation>Noch keine Ausgleichung</translation>
    </message>
    <message>
      <source>These layers have other pairs of their own, which are not used now: {layers}.</source>
      <translation>Diese Layer haben andere, eigene Paare, die jetzt nicht verwendet werden: {layers}.</translation>
    </message>
    <message>
      <source>In use</source>
      <translation>Verwendet</translation>
    </message>
    <message>
      <source>Start from the present fit</source>
      <translation>Von der aktuellen Ausgleichung ausgehen</translation>
    </message>
    <message>
      <source>the panel's table of pairs</source>
      <translation>die Paartabelle des Bedienfelds</translation>
    </message>
    <message>
      <source>Layers</source>
      <translation>Layer</translation>
    </message>
    <message>
      <source>A layer has changed while it was being moved. Apply again.</source>
      <translation>Ein Layer hat sich geändert, während er eingepasst wurde. Wenden Sie erneut an.</translation>
    </message>
    <message>
      <source>These layers have raw coordinates that cannot be in {crs}, as the others are: {layers}. The same pairs cannot place both kinds, so move them separately.</source>
      <translation>Diese Layer haben Rohkoordinaten, die nicht wie die der übrigen in {crs} liegen können: {layers}. Dieselben Paare können nicht beide Arten platzieren; passen Sie sie daher getrennt ein.</translation>
    </message>
    <message>
      <source>The layers are taken to be truly in {crs}, but their targets are far away. Confirm that CRS or choose “Raw coordinates”, with the button under the source view.</source>
      <translation>Die Layer gelten als tatsächlich in {crs}, doch ihre Ziele liegen weit entfernt. Bestätigen Sie dieses KBS oder wählen Sie „Rohkoordinaten“, mit der Schaltfläche unter der Startansicht.</translation>
    </message>
    <message>
      <source>shift only</source>
      <translation>nur verschieben</translation>
    </message>
    <message>
      <source>shift and rotate</source>
      <translation>verschieben und drehen</translation>
    </message>
    <message>
      <source>shift, rotate, scale</source>
      <translation>verschieben, drehen, skalieren</translation>
    </message>
    <message>
      <source>stretch and shear</source>
      <translation>dehnen und scheren</translation>
    </message>
    <message>
      <source>oblique photo</source>
      <translation>Schrägaufnahme</translation>
    </message>
    <message>
      <source>gentle bend</source>
      <translation>leichte Krümmung</translation>
    </message>
    <message>
      <source>stronger bend</source>
      <translation>stärkere Krümmung</translation>
    </message>
    <message>
      <source>rubber sheet</source>
      <translation>Gummituch</translation>
    </message>
    <message>
      <source>For data that is only offset, and has the right size and direction.</source>
      <translation>Für Daten, die nur versetzt sind und deren Größe und Richtung stimmen.</translation>
    </message>
    <message>
      <source>For surveys and drawings whose distances must not change.</source>
      <translation>Für Vermessungen und Zeichnungen, deren Strecken sich nicht ändern dürfen.</translation>
    </message>
    <message>
      <source>The usual choice for drawings, site grids and scans. Shapes are kept.</source>
      <translation>Die übliche Wahl für Zeichnungen, örtliche Netze und Scans. Formen bleiben erhalten.</translation>
    </message>
    <message>
      <source>For screenshots and scans that are north up, and are to stay so.</source>
      <translation>Für Bildschirmfotos und Scans, die genordet sind und es bleiben sollen.</translation>
    </message>
    <message>
      <source>For north-up images whose pixels are not square.</source>
      <translation>Für genordete Bilder, deren Pixel nicht quadratisch sind.</translation>
    </message>
    <message>
      <source>For a sheet that has shrunk differently along its own two axes.</source>
      <translation>Für ein Blatt, das entlang seiner beiden Achsen verschieden geschrumpft ist.</translation>
    </message>
    <message>
      <source>For scales that differ between the map's east and north.</source>
      <translation>Für Maßstäbe, die sich in Ost- und Nordrichtung der Karte unterscheiden.</translation>
    </message>
    <message>
      <source>For scans that are stretched or skewed. Parallel lines stay parallel.</source>
      <translation>Für gedehnte oder schiefe Scans. Parallele Linien bleiben parallel.</translation>
    </message>
    <message>
      <source>For a photo of a plan or of flat ground that was taken at an angle.</source>
      <translation>Für ein schräg aufgenommenes Foto eines Plans oder ebenen Geländes.</translation>
    </message>
    <message>
      <source>For a warped sheet, or a map in an unknown projection. Put pairs along all edges.</source>
      <translation>Für ein verzogenes Blatt oder eine Karte in unbekannter Projektion. Setzen Sie Paare an alle Ränder.</translation>
    </message>
    <message>
      <source>For a sheet that is bent in several directions. It is unreliable outside the pairs.</source>
      <translation>Für ein Blatt, das in mehrere Richtungen verzogen ist. Außerhalb der Paare ist es unzuverlässig.</translation>
    </message>
    <message>
      <source>For old maps and local distortions. Every pair lands exactly on its target, even a wrong one.</source>
      <translation>Für alte Karten und örtliche Verzerrungen. Jedes Paar landet genau auf seinem Ziel, auch ein falsches.</translation>
    </message>
    <message>
      <source>This combination is set under “More options”.</source>
      <translation>Diese Kombination wird unter „Weitere Optionen“ eingestellt.</translation>
    </message>
    <message>
      <source>1 pair</source>
      <translation>1 Paar</translation>
    </message>
    <message>
      <source>{count} pairs</source>
      <translation>{count} Paare</translation>
    </message>
    <message>
      <source>Moved layers</source>
      <translation>Transformierte Layer</translation>
    </message>
    <message>
      <source>{path} was written, but QGIS cannot open it.</source>
      <translation>{path} wurde geschrieben, aber QGIS kann es nicht öffnen.</translation>
    </message>
    <message>
      <source>{path} is no full path. Choose a file or a folder.</source>
      <translation>{path} ist kein vollständiger Pfad. Wählen Sie eine Datei oder einen Ordner.</translation>
    </message>
    <message>
      <source>The panel fits in 2D, and leaves the heights out. “Fit Helmert” uses them.</source>
      <translation>Das Bedienfeld rechnet in 2D und lässt die Höhen weg. „Helmert-Transformation berechnen“ verwendet sie.</translation>
    </message>
    <message>
      <source>There is no file {path}. Choose another.</source>
      <translation>Die Datei {path} gibt es nicht. Wählen Sie eine andere.</translation>
    </message>
    <message>
      <source>Nothing matched in the map's present view either. Zoom to the site.</source>
      <translation>Auch im aktuellen Kartenausschnitt passte nichts. Zoomen Sie auf den Ort.</translation>
    </message>
    <message>
      <source>It has no features where your pairs put the layers. Check the pairs, or choose another layer with the arrow beside the button.</source>
      <translation>Er hat dort keine Objekte, wohin Ihre Paare die Layer legen. Prüfen Sie die Paare, oder wählen Sie mit dem Pfeil neben der Schaltfläche einen anderen Layer.</translation>
    </message>
    <message>
      <source>At best, {first} of {count} points agree, with an RMSE of {rms} target units, which could be chance.</source>
      <translation>Bestenfalls stimmen {first} von {count} Punkten überein, mit einem RMSE von {rms} Zieleinheiten, was Zufall sein könnte.</translation>
    </message>
    <message>
      <source>At best, {first} of {count} outlines agree, with an RMSE of {rms} target units, which could be chance.</source>
      <translation>Bestenfalls stimmen {first} von {count} Umrissen überein, mit einem RMSE von {rms} Zieleinheiten, was Zufall sein könnte.</translation>
    </message>
    <message>
      <source>Nothing in it resembles the layers to move.</source>
      <translation>Nichts darin ähnelt den einzupassenden Layern.</translation>
    </message>
    <message>
      <source>The match is ambiguous: {first} points agree in one position, and {second} in another.</source>
      <translation>Die Zuordnung ist mehrdeutig: In einer Lage stimmen {first} Punkte überein, in einer anderen {second}.</translation>
    </message>
    <message>
      <source>The match is ambiguous: {first} outlines agree in one position, and {second} in another.</source>
      <translation>Die Zuordnung ist mehrdeutig: In einer Lage stimmen {first} Umrisse überein, in einer anderen {second}.</translation>
    </message>
    <message>
      <source>Matching needs at least {least} different points on each side, and one has {count}.</source>
      <translation>Die Zuordnung braucht auf jeder Seite mindestens {least} verschiedene Punkte, und eine hat {count}.</translation>
    </message>
    <message>
      <source>Click the pairs yourself.</source>
      <translation>Klicken Sie die Paare selbst an.</translation>
    </message>
    <message>
      <source>Check your pairs, add one in another corner, and try again.</source>
      <translation>Prüfen Sie Ihre Paare, fügen Sie eines in einer anderen Ecke hinzu, und versuchen Sie es erneut.</translation>
    </message>
    <message>
      <source>Click two pairs that lie far apart, and try again.</source>
      <translation>Klicken Sie zwei weit auseinander liegende Paare an, und versuchen Sie es erneut.</translation>
    </message>
    <message>
      <source>The arrow beside the button offers other layers and a tolerance.</source>
      <translation>Der Pfeil neben der Schaltfläche bietet andere Layer und eine Toleranz an.</translation>
    </message>
    <message>
      <source>No feature is selected. Select the features to move, or switch off “Selected features only”.</source>
      <translation>Kein Objekt ist gewählt. Wählen Sie die einzupassenden Objekte oder schalten Sie „Nur gewählte Objekte“ aus.</translation>
    </message>
    <message>
      <source>These layers have no selected features, and are left out: {layers}.</source>
      <translation>Diese Layer haben keine gewählten Objekte und werden ausgelassen: {layers}.</translation>
    </message>
    <message>
      <source>This failed unexpectedly. QGIS's log has the details.</source>
      <translation>Das ist unerwartet fehlgeschlagen. Die Einzelheiten stehen im Protokoll von QGIS.</translation>
    </message>
    <message>
      <source>“{text}” is not clearly a position. Give x and y, as in 500123.45 5400678.9, or longitude and latitude, as in 9.18E 48.78N.</source>
      <translation>„{text}“ ist keine eindeutige Position. Geben Sie x und y an, etwa 500123.45 5400678.9, oder Länge und Breite, etwa 9.18E 48.78N.</translation>
    </message>
    <message>
      <source>Longitude and latitude need a CRS with a datum. Choose one beside the line.</source>
      <translation>Länge und Breite brauchen ein KBS mit einem Datum. Wählen Sie eines neben der Zeile.</translation>
    </message>
    <message>
      <source>“{text}” is no longitude and latitude. Give the longitude first; for other coordinates, choose their CRS beside the line.</source>
      <translation>„{text}“ ist keine Länge und Breite. Geben Sie die Länge zuerst an; wählen Sie für andere Koordinaten deren KBS neben der Zeile.</translation>
    </message>
    <message>
      <source>The CRS of typed targets is chosen beside the line.</source>
      <translation>Das KBS der eingetippten Ziele wird neben der Zeile gewählt.</translation>
    </message>
    <message>
      <source>Read as longitude {x} and latitude {y} in {crs}.</source>
      <translation>Gelesen als Länge {x} und Breite {y} in {crs}.</translation>
    </message>
    <message>
      <source>This position cannot be converted from {start} to {end}. Check the numbers, and the CRS beside the line.</source>
      <translation>Diese Position lässt sich nicht von {start} nach {end} umrechnen. Prüfen Sie die Zahlen und das KBS neben der Zeile.</translation>
    </message>
    <message>
      <source>This target is about {distance} km from everything else on the map. Are its numbers right, and are they in the CRS that is chosen beside the line?</source>
      <translation>Dieses Ziel liegt etwa {distance} km von allem anderen auf der Karte entfernt. Stimmen seine Zahlen, und liegen sie in dem KBS, das neben der Zeile gewählt ist?</translation>
    </message>
    <message>
      <source>Pairs: {ids}.</source>
      <translation>Paare: {ids}.</translation>
    </message>
    <message>
      <source>A typed target lies far outside the area of use of {crs}. Are its numbers right, and are they in the CRS that is chosen beside the line?</source>
      <translation>Ein eingetipptes Ziel liegt weit außerhalb des Gültigkeitsgebiets von {crs}. Stimmen seine Zahlen, und liegen sie in dem KBS, das neben der Zeile gewählt ist?</translation>
    </message>
    <message>
      <source>QGIS has no datum shift from {start} to {end} here, so typed targets were converted without one (“ballpark”) and may be hundreds of metres off. Choose a transformation in the project's properties or install its grid, and type them again.</source>
      <translation>QGIS hat hier keinen Datumsübergang von {start} nach {end}. Eingetippte Ziele wurden daher ohne einen umgerechnet („Ballpark“) und können um Hunderte Meter abweichen. Wählen Sie in den Projekteigenschaften eine Transformation oder installieren Sie ihr Gitter, und geben Sie sie erneut ein.</translation>
    </message>
    <message>
      <source>Choose the layers to move, under “Layers” above.</source>
      <translation>Wählen Sie oben unter „Layer“, was eingepasst werden soll.</translation>
    </message>
    <message>
      <source>Now click or type its target. The dotted ring is only a rough guess. Esc drops it.</source>
      <translation>Nun sein Ziel anklicken oder eintippen. Der gepunktete Ring ist nur grob geschätzt. Esc verwirft ihn.</translation>
    </message>
    <message>
      <source>Now click its target near the dotted ring, or type it. Esc drops it.</source>
      <translation>Nun sein Ziel beim gepunkteten Ring anklicken oder eintippen. Esc verwirft ihn.</translation>
    </message>
    <message>
      <source>Now click where it belongs on the main map, or type that. Esc drops it.</source>
      <translation>Nun sein Ziel in der Hauptkarte anklicken oder eintippen. Esc verwirft ihn.</translation>
    </message>
    <message>
      <source>Now click the same point on the main map, or type it. Esc drops it.</source>
      <translation>Nun denselben Punkt in der Hauptkarte anklicken oder eintippen. Esc verwirft ihn.</translation>
    </message>
    <message>
      <source>On the main map, click a point to move, then where it belongs.</source>
      <translation>Klicken Sie in der Hauptkarte einen Startpunkt an, dann sein Ziel.</translation>
    </message>
    <message>
      <source>Click a point in this view, then the same point on the main map.</source>
      <translation>Klicken Sie einen Punkt in dieser Ansicht an, dann denselben in der Hauptkarte.</translation>
    </message>
    <message>
      <source>Or try “Find pairs”.</source>
      <translation>Oder versuchen Sie „Paare finden“.</translation>
    </message>
    <message>
      <source>A pair near the blue ring would help most.</source>
      <translation>Ein Paar beim blauen Ring hilft am meisten.</translation>
    </message>
    <message>
      <source>Layers to move</source>
      <translation>Einzupassende Layer</translation>
    </message>
    <message>
      <source>The moved layers will be in {crs}.</source>
      <translation>Die transformierten Layer werden in {crs} vorliegen.</translation>
    </message>
    <message>
      <source>The pairs in this project are damaged, or come from a later release. Making a new pair replaces them.</source>
      <translation>Die Paare in diesem Projekt sind beschädigt oder stammen aus einer neueren Version. Ein neues Paar ersetzt sie.</translation>
    </message>
    <message>
      <source>Pick on the main map</source>
      <translation>In der Hauptkarte abgreifen</translation>
    </message>
    <message>
      <source>Zoom to the layers</source>
      <translation>Auf die Layer zoomen</translation>
    </message>
    <message>
      <source>Undo</source>
      <translation>Rückgängig</translation>
    </message>
    <message>
      <source>Redo</source>
      <translation>Wiederherstellen</translation>
    </message>
    <message>
      <source>Match the layers to move with a vector layer of the map</source>
      <translation>Die einzupassenden Layer einem Vektorlayer der Karte zuordnen</translation>
    </message>
    <message>
      <source>Choose the layer and the options…</source>
      <translation>Layer und Optionen wählen…</translation>
    </message>
    <message>
      <source>Load and save</source>
      <translation>Laden und speichern</translation>
    </message>
    <message>
      <source>Preview</source>
      <translation>Vorschau</translation>
    </message>
    <message>
      <source>Help</source>
      <translation>Hilfe</translation>
    </message>
    <message>
      <source>Load pairs from a file…</source>
      <translation>Paare aus einer Datei laden…</translation>
    </message>
    <message>
      <source>Load pairs from two layers</source>
      <translation>Paare aus zwei Layern laden</translation>
    </message>
    <message>
      <source>Save pairs for the georeferencer…</source>
      <translation>Paare für die Georeferenzierung speichern…</translation>
    </message>
    <message>
      <source>Save transformation…</source>
      <translation>Transformation speichern…</translation>
    </message>
    <message>
      <source>Start over with the selected layers</source>
      <translation>Neu beginnen mit den gewählten Layern</translation>
    </message>
    <message>
      <source>Use the applied pairs again</source>
      <translation>Angewendete Paare erneut verwenden</translation>
    </message>
    <message>
      <source>Zoom to pair</source>
      <translation>Auf das Paar zoomen</translation>
    </message>
    <message>
      <source>Delete pair</source>
      <translation>Paar löschen</translation>
    </message>
    <message>
      <source>Paste target</source>
      <translation>Zielpunkt einfügen</translation>
    </message>
    <message>
      <source>File…</source>
      <translation>Datei…</translation>
    </message>
    <message>
      <source>Folder…</source>
      <translation>Ordner…</translation>
    </message>
    <message>
      <source>Where the moved layers go</source>
      <translation>Speicherort der transformierten Layer</translation>
    </message>
    <message>
      <source>Cancel</source>
      <translation>Abbrechen</translation>
    </message>
    <message>
      <source>Where to show the source view</source>
      <translation>Ort der Startansicht</translation>
    </message>
    <message>
      <source>In the panel</source>
      <translation>Im Bedienfeld</translation>
    </message>
    <message>
      <source>Beside the map</source>
      <translation>Neben der Karte</translation>
    </message>
    <message>
      <source>In its own window</source>
      <translation>In eigenem Fenster</translation>
    </message>
    <message>
      <source>Opacity of the preview</source>
      <translation>Deckkraft der Vorschau</translation>
    </message>
    <message>
      <source>Edit in place</source>
      <translation>Direkt bearbeiten</translation>
    </message>
    <message>
      <source>Changes the layers themselves instead of making copies. QGIS can undo that.</source>
      <translation>Ändert die Layer selbst, statt Kopien anzulegen. QGIS kann das rückgängig machen.</translation>
    </message>
    <message>
      <source>Selected features only</source>
      <translation>Nur gewählte Objekte</translation>
    </message>
    <message>
      <source>More options</source>
      <translation>Weitere Optionen</translation>
    </message>
    <message>
      <source>Base model</source>
      <translation>Grundmodell</translation>
    </message>
    <message>
      <source>How the coordinates of the layers to move are read</source>
      <translation>Wie die Koordinaten der einzupassenden Layer gelesen werden</translation>
    </message>
    <message>
      <source>CRS of typed targets</source>
      <translation>KBS der eingetippten Ziele</translation>
    </message>
    <message>
      <source>Type a target: x y, or longitude latitude</source>
      <translation>Ziel eintippen: x y oder Länge Breite</translation>
    </message>
    <message>
      <source>Apply</source>
      <translation>Anwenden</translation>
    </message>
    <message>
      <source>Show more remarks ({count})</source>
      <translation>Weitere Hinweise zeigen ({count})</translation>
    </message>
    <message>
      <source>The residuals are being distributed.</source>
      <translation>Die Restklaffungen werden verteilt.</translation>
    </message>
    <message>
      <source>This model needs one pair, and further ones to check it.</source>
      <translation>Dieses Modell braucht ein Paar, und weitere zur Kontrolle.</translation>
    </message>
    <message>
      <source>This model needs at least {count} pairs, and further ones to check it. Spread them widely.</source>
      <translation>Dieses Modell braucht mindestens {count} Paare, und weitere zur Kontrolle. Die Paare weit verteilen.</translation>
    </message>
    <message>
      <source>Points used: {count}, leave-one-out RMSE {rmse}.</source>
      <translation>Verwendete Punkte: {count}, RMSE der Kreuzvalidierung {rmse}.</translation>
    </message>
    <message>
      <source>Switch to {model}</source>
      <translation>Zu {model} wechseln</translation>
    </message>
    <message>
      <source>Where the point belongs, in the project's CRS. Double-click to edit it.</source>
      <translation>Wohin der Punkt gehört, im KBS des Projekts. Zum Bearbeiten doppelklicken.</translation>
    </message>
    <message>
      <source>Where the point is in the source view. Double-click to edit it.</source>
      <translation>Wo der Punkt in der Startansicht liegt. Zum Bearbeiten doppelklicken.</translation>
    </message>
    <message>
      <source>The pair's name on both maps. Untick it to leave the pair out.</source>
      <translation>Der Name des Paars in beiden Karten. Ohne Haken wird das Paar ausgelassen.</translation>
    </message>
    <message>
      <source>Whether the pair is used in the fit, only checks it, or is suspect.</source>
      <translation>Ob das Paar in die Ausgleichung eingeht, sie nur kontrolliert oder verdächtig ist.</translation>
    </message>
    <message>
      <source>The distance between the moved source point and its target.</source>
      <translation>Der Abstand zwischen dem transformierten Startpunkt und seinem Ziel.</translation>
    </message>
    <message>
      <source>The test statistic divided by its critical value. Above 1, the pair is suspect.</source>
      <translation>Die Testgröße geteilt durch ihren kritischen Wert. Über 1 ist das Paar verdächtig.</translation>
    </message>
    <message>
      <source>By how much the target is missed if this pair is left out of the fit.</source>
      <translation>Um wie viel das Ziel verfehlt wird, wenn dieses Paar aus der Ausgleichung ausgelassen wird.</translation>
    </message>
    <message>
      <source>Leave-one-out</source>
      <translation>Kreuzvalidierung</translation>
    </message>
    <message>
      <source>Pairs</source>
      <translation>Paare</translation>
    </message>
  </context>
</TS>
