<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="fr">
  <!-- Model-translated: written by a language model, and not reviewed by a person. -->
  <context>
    <name>Helmert</name>
    <message>
      <source>Apply transformation</source>
      <translation>Appliquer une transformation</translation>
    </message>
    <message>
      <source>apply,move,vector,CAD,cadastre,residual distribution,rubber sheeting</source>
      <translation>appliquer,déplacer,vecteur,DAO,CAO,cadastre,répartition des résidus,déformation élastique</translation>
    </message>
    <message>
      <source>Moves a vector layer by a transformation file, forwards or backwards. Every feature and attribute is kept, with Z, M and curves; invalid geometries are moved without repair.</source>
      <translation>Déplace une couche vecteur selon un fichier de transformation, en sens direct ou inverse. Toutes les entités et tous les attributs sont conservés, avec Z, M et courbes ; les géométries invalides sont reprises sans réparation.</translation>
    </message>
    <message>
      <source>In a distorted old network, distribute the residuals so that the control points land on their targets. Multiquadric is a good first choice; that parameter's help compares the methods.</source>
      <translation>Dans un ancien réseau déformé, répartissez les résidus pour que les points d'appui tombent sur leurs cibles. La méthode multiquadrique est un bon premier choix ; l'aide de ce paramètre compare les méthodes.</translation>
    </message>
    <message>
      <source>Example: choose a drawing in the site grid and the file from “Fit Helmert”, and run.</source>
      <translation>Exemple : choisissez un dessin dans le repère de chantier et le fichier issu de « Ajuster une transformation de Helmert », puis exécutez.</translation>
    </message>
    <message>
      <source>Adds sig_x, sig_y and, in 3D, sig_z: what the parameters' uncertainty does to each feature at its worst vertex. The field accuracy is the radius that holds this error with a probability of 95%.</source>
      <translation>Ajoute sig_x, sig_y et, en 3D, sig_z : l'effet de l'incertitude des paramètres sur chaque entité, à son sommet le plus défavorable. Le champ accuracy est le rayon qui contient cette erreur avec une probabilité de 95 %.</translation>
    </message>
    <message>
      <source>Input layer</source>
      <translation>Couche en entrée</translation>
    </message>
    <message>
      <source>Any vector layer, or a coordinate list.</source>
      <translation>Toute couche vecteur, ou une liste de coordonnées.</translation>
    </message>
    <message>
      <source>Add standard deviations</source>
      <translation>Ajouter les écarts-types</translation>
    </message>
    <message>
      <source>Transformed</source>
      <translation>Transformé</translation>
    </message>
    <message>
      <source>The moved layer, in the CRS where the transformation ends.</source>
      <translation>La couche déplacée, dans le SCR d'arrivée de la transformation.</translation>
    </message>
    <message>
      <source>Features moved: {count}</source>
      <translation>Entités déplacées : {count}</translation>
    </message>
    <message>
      <source>Apply transformation to a whole file</source>
      <translation>Appliquer une transformation à un fichier entier</translation>
    </message>
    <message>
      <source>apply,move,dataset,all layers,GeoPackage,DXF,CAD,geodatabase</source>
      <translation>appliquer,déplacer,jeu de données,toutes les couches,GeoPackage,DXF,DAO,géodatabase</translation>
    </message>
    <message>
      <source>Moves all layers of a file. From GeoPackage to GeoPackage, everything else stays as it is: tables, keys, constraints, relations, views, metadata and styles. What cannot be moved, such as tiles, is named and left out.</source>
      <translation>Déplace toutes les couches d'un fichier. De GeoPackage à GeoPackage, tout le reste est conservé : tables, clés, contraintes, relations, vues, métadonnées et styles. Ce qui ne peut être déplacé, comme les tuiles, est nommé et omis.</translation>
    </message>
    <message>
      <source>From DXF to DXF, the drawing keeps its texts, blocks, dimensions, hatches and layers. That needs the Python package ezdxf. If it is missing, QGIS offers to install it.</source>
      <translation>De DXF à DXF, le dessin garde ses textes, blocs, cotes, hachures et calques. Il faut pour cela le paquet Python ezdxf. S'il manque, QGIS propose de l'installer.</translation>
    </message>
    <message>
      <source>Example: choose the project's GeoPackage and the file from “Fit Helmert”, and run.</source>
      <translation>Exemple : choisissez le GeoPackage du projet et le fichier issu de « Ajuster une transformation de Helmert », puis exécutez.</translation>
    </message>
    <message>
      <source>All files</source>
      <translation>Tous les fichiers</translation>
    </message>
    <message>
      <source>Load the moved layers</source>
      <translation>Charger les couches transformées</translation>
    </message>
    <message>
      <source>Adds them to the project in a group, with their stored styles. It is on in the dialog, and has no effect in a model or without a QGIS window.</source>
      <translation>Les ajoute au projet dans un groupe, avec leurs styles enregistrés. Activé dans la boîte de dialogue ; sans effet dans un modèle ou sans fenêtre QGIS.</translation>
    </message>
    <message>
      <source>Input file</source>
      <translation>Fichier en entrée</translation>
    </message>
    <message>
      <source>A GeoPackage, or any other file of vector layers.</source>
      <translation>Un GeoPackage ou tout autre fichier de couches vectorielles.</translation>
    </message>
    <message>
      <source>Transformed file</source>
      <translation>Fichier transformé</translation>
    </message>
    <message>
      <source>The moved layers, under their own names.</source>
      <translation>Les couches déplacées, sous leurs propres noms.</translation>
    </message>
    <message>
      <source>Layers moved</source>
      <translation>Couches déplacées</translation>
    </message>
    <message>
      <source>Features moved</source>
      <translation>Entités déplacées</translation>
    </message>
    <message>
      <source>Apply transformation to raster</source>
      <translation>Appliquer une transformation à un raster</translation>
    </message>
    <message>
      <source>apply,raster,scan,plan,height model,DEM,warp</source>
      <translation>appliquer,raster,scan,plan,modèle altimétrique,MNT,MNE,déformer</translation>
    </message>
    <message>
      <source>Moves a raster by a transformation file. Only its georeferencing changes, and every pixel is kept. North up, distributed residuals and a change of CRS or datum resample it instead.</source>
      <translation>Déplace un raster selon un fichier de transformation. Seul son géoréférencement change, et tous les pixels sont conservés. En revanche, « Nord en haut », la répartition des résidus et un changement de SCR ou de datum le rééchantillonnent.</translation>
    </message>
    <message>
      <source>Example: digitise points on a scanned plan as QGIS shows it (x = column, y = −row), fit them to their map coordinates, and apply the result to the scan.</source>
      <translation>Exemple : numérisez des points sur un plan scanné tel que QGIS l'affiche (x = colonne, y = −ligne), ajustez-les sur leurs coordonnées cartographiques, puis appliquez le résultat au scan.</translation>
    </message>
    <message>
      <source>Nearest neighbour keeps classes; bilinear suits heights, cubic images.</source>
      <translation>Le plus proche voisin conserve les classes ; le bilinéaire convient aux altitudes, le cubique aux images.</translation>
    </message>
    <message>
      <source>Input raster</source>
      <translation>Raster en entrée</translation>
    </message>
    <message>
      <source>A raster file, georeferenced or not.</source>
      <translation>Un fichier raster, géoréférencé ou non.</translation>
    </message>
    <message>
      <source>The band holds heights</source>
      <translation>La bande contient des altitudes</translation>
    </message>
    <message>
      <source>Transform a height model's values too. A tilt that shifts its pixels is refused.</source>
      <translation>Transforme aussi les valeurs d'un modèle altimétrique. Une inclinaison qui décale ses pixels est refusée.</translation>
    </message>
    <message>
      <source>North up</source>
      <translation>Nord en haut</translation>
    </message>
    <message>
      <source>Resample to a grid along the axes, for software that cannot show a rotated raster.</source>
      <translation>Rééchantillonne sur une grille parallèle aux axes, pour les logiciels qui n'affichent pas un raster tourné.</translation>
    </message>
    <message>
      <source>Resampling</source>
      <translation>Rééchantillonnage</translation>
    </message>
    <message>
      <source>Ignore the georeferencing</source>
      <translation>Ignorer le géoréférencement</translation>
    </message>
    <message>
      <source>Take the raster as bare pixels: x = column, y = −row.</source>
      <translation>Prend le raster comme de simples pixels : x = colonne, y = −ligne.</translation>
    </message>
    <message>
      <source>Write a world file</source>
      <translation>Écrire un fichier world</translation>
    </message>
    <message>
      <source>Also write the position to a file such as .tfw, which CAD programs read.</source>
      <translation>Écrit aussi la position dans un fichier tel que .tfw, que lisent les logiciels de DAO.</translation>
    </message>
    <message>
      <source>Overviews</source>
      <translation>Aperçus</translation>
    </message>
    <message>
      <source>Automatic</source>
      <translation>Automatique</translation>
    </message>
    <message>
      <source>Always</source>
      <translation>Toujours</translation>
    </message>
    <message>
      <source>Never</source>
      <translation>Jamais</translation>
    </message>
    <message>
      <source>Overviews are reduced copies that let QGIS draw a large raster quickly. Automatic adds them if the longer side exceeds {pixels} pixels.</source>
      <translation>Les aperçus sont des copies réduites qui permettent à QGIS de dessiner rapidement un grand raster. En automatique, ils sont ajoutés si le plus grand côté dépasse {pixels} pixels.</translation>
    </message>
    <message>
      <source>Creation options</source>
      <translation>Options de création</translation>
    </message>
    <message>
      <source>GDAL's options for the output's format, such as COMPRESS=JPEG|JPEG_QUALITY=85. With them, the pixels are encoded anew.</source>
      <translation>Les options de GDAL pour le format de sortie, par exemple COMPRESS=JPEG|JPEG_QUALITY=85. Avec elles, les pixels sont réencodés.</translation>
    </message>
    <message>
      <source>The moved raster. A GeoTIFF keeps everything.</source>
      <translation>Le raster déplacé. Un GeoTIFF conserve tout.</translation>
    </message>
    <message>
      <source>Combine or invert transformations</source>
      <translation>Combiner ou inverser des transformations</translation>
    </message>
    <message>
      <source>combine,chain,concatenate,invert,inverse</source>
      <translation>combiner,enchaîner,concaténer,inverser,inverse</translation>
    </message>
    <message>
      <source>Makes one transformation of any two that follow each other, or inverts one. The second must start on the datum where the first ends. Their precisions are carried along, as independent of each other.</source>
      <translation>Fait une seule transformation de deux transformations quelconques qui se suivent, ou en inverse une. La seconde doit partir du datum où aboutit la première. Leurs précisions sont propagées, comme indépendantes l’une de l’autre.</translation>
    </message>
    <message>
      <source>Example: drawing to site grid, then site grid to map, gives drawing to map.</source>
      <translation>Exemple : du dessin au repère de chantier, puis du repère de chantier à la carte, donne du dessin à la carte.</translation>
    </message>
    <message>
      <source>Use this transformation backwards, from its target to its source.</source>
      <translation>Utilise cette transformation en sens inverse, de sa cible vers sa source.</translation>
    </message>
    <message>
      <source>First transformation</source>
      <translation>Première transformation</translation>
    </message>
    <message>
      <source>Invert the first</source>
      <translation>Inverser la première</translation>
    </message>
    <message>
      <source>Second transformation</source>
      <translation>Seconde transformation</translation>
    </message>
    <message>
      <source>Invert the second</source>
      <translation>Inverser la seconde</translation>
    </message>
    <message>
      <source>Export transformation</source>
      <translation>Exporter une transformation</translation>
    </message>
    <message>
      <source>export,PROJ,WKT,CRS,PostGIS,SQL,matrix,PDAL,CloudCompare,IFC,BIM,towgs84</source>
      <translation>exporter,PROJ,WKT,SCR,PostGIS,SQL,matrice,PDAL,CloudCompare,IFC,BIM,towgs84</translation>
    </message>
    <message>
      <source>Writes a transformation as other software reads it: a pipeline for PROJ and GDAL, a CRS for QGIS, an expression for PostGIS, a matrix for PDAL and CloudCompare, a map conversion for IFC, or +towgs84. A format that cannot hold it is refused.</source>
      <translation>Écrit une transformation sous la forme que lisent d'autres logiciels : un pipeline pour PROJ et GDAL, un SCR pour QGIS, une expression pour PostGIS, une matrice pour PDAL et CloudCompare, une conversion cartographique pour IFC, ou +towgs84. Un format qui ne peut pas la représenter est refusé.</translation>
    </message>
    <message>
      <source>Only the triangulation for PROJ's tinshift holds projective transformations and distributed residuals too. With it, GDAL, PostGIS and PDAL move data that is too large for QGIS.</source>
      <translation>Seule la triangulation pour tinshift de PROJ contient aussi les transformations projectives et les résidus répartis. Avec elle, GDAL, PostGIS et PDAL transforment des données trop volumineuses pour QGIS.</translation>
    </message>
    <message>
      <source>Example: export the WKT2 CRS and add it under Settings, Custom Projections. Layers with that CRS then show in place on the map, without a copy.</source>
      <translation>Exemple : exportez le SCR WKT2 et ajoutez-le sous Préférences, Projections personnalisées. Les couches dans ce SCR s'affichent alors à leur place sur la carte, sans copie.</translation>
    </message>
    <message>
      <source>PROJ pipeline</source>
      <translation>Pipeline PROJ</translation>
    </message>
    <message>
      <source>WKT2 CRS of the source system</source>
      <translation>SCR WKT2 du système source</translation>
    </message>
    <message>
      <source>SQL expression (PostGIS)</source>
      <translation>Expression SQL (PostGIS)</translation>
    </message>
    <message>
      <source>4×4 matrix</source>
      <translation>Matrice 4×4</translation>
    </message>
    <message>
      <source>IFC map conversion</source>
      <translation>Conversion cartographique IFC</translation>
    </message>
    <message>
      <source>IFC4 map conversion (one scale)</source>
      <translation>Conversion cartographique IFC4 (une seule échelle)</translation>
    </message>
    <message>
      <source>Triangulation with residuals (PROJ tinshift)</source>
      <translation>Triangulation avec résidus (PROJ tinshift)</translation>
    </message>
    <message>
      <source>The PROJ pipeline holds everything except projective transformations and distributed residuals, which need the triangulation.</source>
      <translation>Le pipeline PROJ contient tout sauf les transformations projectives et les résidus répartis, qui demandent la triangulation.</translation>
    </message>
    <message>
      <source>For the PROJ pipeline and the triangulation: the CRS of your data, such as longitude and latitude. It must be on the datum that the transformation starts from.</source>
      <translation>Pour le pipeline PROJ et la triangulation : le SCR de vos données, par exemple longitude et latitude. Il doit avoir le datum de départ de la transformation.</translation>
    </message>
    <message>
      <source>For the PROJ pipeline and the triangulation: the CRS of the result. It must be on the datum that the transformation ends on.</source>
      <translation>Pour le pipeline PROJ et la triangulation : le SCR du résultat. Il doit avoir le datum d'arrivée de la transformation.</translation>
    </message>
    <message>
      <source>For the PROJ pipeline: latitude or northing first where the CRS says so, as ogr2ogr -ct expects. Otherwise x comes first, as in QGIS.</source>
      <translation>Pour le pipeline PROJ : la latitude ou le nord en premier lorsque le SCR le prévoit, comme l'attend ogr2ogr -ct. Sinon, x vient en premier, comme dans QGIS.</translation>
    </message>
    <message>
      <source>For the triangulation: how far, in target units, it may differ from “Apply transformation”. Half the tolerance takes about twice the size.</source>
      <translation>Pour la triangulation : l'écart admis, en unités cible, par rapport à « Appliquer une transformation ». Une tolérance deux fois plus petite double environ la taille.</translation>
    </message>
    <message>
      <source>Text files</source>
      <translation>Fichiers texte</translation>
    </message>
    <message>
      <source>Format</source>
      <translation>Format</translation>
    </message>
    <message>
      <source>Official axis order</source>
      <translation>Ordre officiel des axes</translation>
    </message>
    <message>
      <source>Tolerance</source>
      <translation>Tolérance</translation>
    </message>
    <message>
      <source>Start from CRS</source>
      <translation>Partir du SCR</translation>
    </message>
    <message>
      <source>End in CRS</source>
      <translation>Finir dans le SCR</translation>
    </message>
    <message>
      <source>Exported file</source>
      <translation>Fichier exporté</translation>
    </message>
    <message>
      <source>Holds the exported text, or the triangulation. The log says which coordinates the export takes and gives.</source>
      <translation>Contient le texte exporté ou la triangulation. Le journal indique quelles coordonnées l'export attend et fournit.</translation>
    </message>
    <message>
      <source>Exported text</source>
      <translation>Texte exporté</translation>
    </message>
    <message>
      <source>This format leaves the residuals out. Only the triangulation ({control.export_format}) holds them.</source>
      <translation>Ce format omet les résidus. Seule la triangulation ({control.export_format}) les contient.</translation>
    </message>
    <message>
      <source>The file is temporary: the PROJ string works only until QGIS closes.</source>
      <translation>Le fichier est temporaire : la chaîne PROJ ne fonctionne que jusqu'à la fermeture de QGIS.</translation>
    </message>
    <message>
      <source>Inverse</source>
      <translation>Sens inverse</translation>
    </message>
    <message>
      <source>Go from the target system back to the source.</source>
      <translation>Revient du système cible au système source.</translation>
    </message>
    <message>
      <source>As stored in the file</source>
      <translation>Comme enregistré dans le fichier</translation>
    </message>
    <message>
      <source>Any other choice replaces the distribution that the file stores.</source>
      <translation>Tout autre choix remplace la répartition enregistrée dans le fichier.</translation>
    </message>
    <message>
      <source>Makes control points land on their targets, with their neighbourhood following. Multiquadric is a good first choice: smooth, and bounded outside the control points. The thin-plate spline is smoothest, but grows without bound outside them. Inverse distance never overshoots, but is flat at each point. The correlated mean keeps a cluster of points from outweighing a single one. The last two level off to a mean residual far outside.</source>
      <translation>Fait tomber les points d'appui sur leurs cibles, en entraînant leur voisinage. La méthode multiquadrique est un bon premier choix : lisse, et bornée en dehors des points d'appui. La spline de plaque mince est la plus lisse, mais croît sans limite en dehors. L'inverse de la distance ne dépasse jamais les résidus, mais forme un palier à chaque point. La moyenne corrélée empêche un groupe de points de l'emporter sur un point isolé. Ces deux dernières tendent vers un résidu moyen loin des points.</translation>
    </message>
    <message>
      <source>The polynomials smooth noisy control points, which then do not land exactly; they grow fast outside them. “Compare models” names the method that does best.</source>
      <translation>Les polynômes lissent des points d'appui bruités, qui ne tombent alors pas exactement sur leurs cibles ; ils croissent vite en dehors. « Comparer les modèles » désigne la meilleure méthode.</translation>
    </message>
    <message>
      <source>Distribute residuals</source>
      <translation>Répartir les résidus</translation>
    </message>
    <message>
      <source>Z values</source>
      <translation>Valeurs Z</translation>
    </message>
    <message>
      <source>Transform</source>
      <translation>Transformer</translation>
    </message>
    <message>
      <source>Keep</source>
      <translation>Conserver</translation>
    </message>
    <message>
      <source>Convert the unit</source>
      <translation>Convertir l'unité</translation>
    </message>
    <message>
      <source>Automatic keeps Z where the transformation says nothing about it, as with levelled heights under a datum shift, and transforms it otherwise.</source>
      <translation>Automatique conserve Z là où la transformation n'en dit rien, comme pour des altitudes nivelées sous un changement de datum, et le transforme sinon.</translation>
    </message>
    <message>
      <source>Under a 2D transformation, “Convert the unit” takes Z from the source's unit to the target's, as from millimetres to metres. From DXF to DXF, Automatic does that too.</source>
      <translation>Sous une transformation 2D, « Convertir l'unité » fait passer Z de l'unité de la source à celle de la cible, par exemple des millimètres aux mètres. De DXF à DXF, Automatique le fait aussi.</translation>
    </message>
    <message>
      <source>Ignore the layer's CRS</source>
      <translation>Ignorer le SCR de la couche</translation>
    </message>
    <message>
      <source>Take the coordinates as they stand. Otherwise a layer in another CRS than the transformation starts from is reprojected first.</source>
      <translation>Prend les coordonnées telles quelles. Sinon, une couche qui n'est pas dans le SCR de départ de la transformation est d'abord reprojetée.</translation>
    </message>
    <message>
      <source>Output CRS</source>
      <translation>SCR de sortie</translation>
    </message>
    <message>
      <source>The result is reprojected to it. If the transformation names no CRS, it is assigned.</source>
      <translation>Le résultat est reprojeté dans ce SCR. Si la transformation n'en indique aucun, il est simplement assigné.</translation>
    </message>
    <message>
      <source>Fields with directions</source>
      <translation>Champs de directions</translation>
    </message>
    <message>
      <source>In degrees, clockwise from north, as QGIS rotates symbols. They turn with the features.</source>
      <translation>En degrés, dans le sens horaire depuis le nord, comme QGIS tourne les symboles. Elles tournent avec les entités.</translation>
    </message>
    <message>
      <source>Directions run counter-clockwise from east</source>
      <translation>Directions dans le sens antihoraire depuis l'est</translation>
    </message>
    <message>
      <source>As in CAD drawings.</source>
      <translation>Comme dans les dessins DAO.</translation>
    </message>
    <message>
      <source>Fields with lengths</source>
      <translation>Champs de longueurs</translation>
    </message>
    <message>
      <source>They are scaled with the features.</source>
      <translation>Elles sont mises à l'échelle avec les entités.</translation>
    </message>
    <message>
      <source>Fields with areas</source>
      <translation>Champs de surfaces</translation>
    </message>
    <message>
      <source>Compare models</source>
      <translation>Comparer les modèles</translation>
    </message>
    <message>
      <source>compare,model choice,leave one out,cross-validation</source>
      <translation>comparer,choix du modèle,leave one out,validation croisée</translation>
    </message>
    <message>
      <source>Fits every model to the same points. More parameters always lower the RMSE, so look at the leave-one-out error: how far each point is missed by a fit without it.</source>
      <translation>Ajuste tous les modèles sur les mêmes points. Ajouter des paramètres réduit toujours l'erreur moyenne quadratique (EMQ) ; regardez donc l'erreur de validation croisée : l'écart de chaque point à un ajustement calculé sans lui.</translation>
    </message>
    <message>
      <source>The best model is the simplest that is not significantly worse than any other. One blunder can hide the differences, so exclude it or choose a robust method.</source>
      <translation>Le meilleur modèle est le plus simple qui ne soit significativement moins bon qu'aucun autre. Une seule faute peut masquer les différences : excluez-la ou choisissez une méthode robuste.</translation>
    </message>
    <message>
      <source>Each method of distributing the residuals is also tried, with the best model. A method is recommended only if it is clearly better than no distribution, as it can be in a distorted old network.</source>
      <translation>Avec le meilleur modèle, chaque répartition des résidus est aussi essayée. L'une d'elles n'est désignée que si elle vaut nettement mieux qu'aucune, comme dans un ancien réseau déformé.</translation>
    </message>
    <message>
      <source>Example: a scanned plan may have shrunk more along one axis. See whether it has.</source>
      <translation>Exemple : un plan scanné a pu rétrécir davantage selon un axe. Voyez si c'est le cas.</translation>
    </message>
    <message>
      <source>One row for each model.</source>
      <translation>Une ligne par modèle.</translation>
    </message>
    <message>
      <source>Model comparison</source>
      <translation>Comparaison des modèles</translation>
    </message>
    <message>
      <source>Distribution comparison</source>
      <translation>Comparaison des répartitions</translation>
    </message>
    <message>
      <source>One row for each residual distribution, under the best model.</source>
      <translation>Une ligne par répartition des résidus, avec le meilleur modèle.</translation>
    </message>
    <message>
      <source>Best model</source>
      <translation>Meilleur modèle</translation>
    </message>
    <message>
      <source>Best distribution</source>
      <translation>Meilleure répartition</translation>
    </message>
    <message>
      <source>Define transformation from parameters</source>
      <translation>Définir une transformation par ses paramètres</translation>
    </message>
    <message>
      <source>define,published parameters,towgs84,EPSG,PROJ,Molodensky-Badekas,matrix,PDAL,CloudCompare,IFC,BIM,base point</source>
      <translation>définir,paramètres publiés,towgs84,EPSG,PROJ,Molodensky-Badekas,matrice,PDAL,CloudCompare,IFC,BIM,point de base</translation>
    </message>
    <message>
      <source>Makes a transformation file from published parameters, a PROJ string, the code of an EPSG operation, a 4×4 matrix or an IFC map conversion. Give either the definition or the numbers.</source>
      <translation>Crée un fichier de transformation à partir de paramètres publiés, d'une chaîne PROJ, du code d'une opération EPSG, d'une matrice 4×4 ou d'une conversion cartographique IFC. Indiquez soit la définition, soit les nombres.</translation>
    </message>
    <message>
      <source>The two rotation conventions differ in the angles' signs, and the wrong one misplaces points by metres. Take the one that the publisher states.</source>
      <translation>Les deux conventions de rotation diffèrent par le signe des angles, et la mauvaise décale les points de plusieurs mètres. Prenez celle qu'indique l'organisme qui publie les paramètres.</translation>
    </message>
    <message>
      <source>Example: the definition EPSG:1314 gives the datum shift from OSGB36 to WGS 84.</source>
      <translation>Exemple : la définition EPSG:1314 donne le changement de datum d'OSGB36 vers WGS 84.</translation>
    </message>
    <message>
      <source>In metres for a datum shift, and in the target's units in the plane.</source>
      <translation>En mètres pour un changement de datum, et dans les unités de la cible dans le plan.</translation>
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
      <translation>En secondes d'arc.</translation>
    </message>
    <message>
      <source>The source point about which the rotation and the scale in the plane act. It then moves by TX and TY.</source>
      <translation>Le point source autour duquel agissent la rotation et l'échelle dans le plan. Il est ensuite déplacé de TX et TY.</translation>
    </message>
    <message>
      <source>Base point</source>
      <translation>Point de base</translation>
    </message>
    <message>
      <source>Definition</source>
      <translation>Définition</translation>
    </message>
    <message>
      <source>An operation's code such as EPSG:1314, a +towgs84= list, a PROJ string or pipeline, a 4×4 matrix from CloudCompare or PDAL, an IFC map conversion, or the path of a file that holds one of these.</source>
      <translation>Le code d'une opération, par exemple EPSG:1314, une liste +towgs84=, une chaîne ou un pipeline PROJ, une matrice 4×4 de CloudCompare ou de PDAL, une conversion cartographique IFC, ou le chemin d'un fichier qui contient l'un d'eux.</translation>
    </message>
    <message>
      <source>Rotation in the plane</source>
      <translation>Rotation dans le plan</translation>
    </message>
    <message>
      <source>Counter-clockwise about the base point. With TX and TY, a plain 2D similarity.</source>
      <translation>Dans le sens antihoraire autour du point de base. Avec TX et TY, une simple similitude 2D.</translation>
    </message>
    <message>
      <source>Scale in the plane</source>
      <translation>Échelle dans le plan</translation>
    </message>
    <message>
      <source>The 2D similarity's factor: target units for one source unit.</source>
      <translation>Le facteur de la similitude 2D : unités cibles pour une unité source.</translation>
    </message>
    <message>
      <source>The unit of the rotation in the plane (ROTATION).</source>
      <translation>L'unité de la rotation dans le plan (ROTATION).</translation>
    </message>
    <message>
      <source>Scale difference (ppm)</source>
      <translation>Écart d'échelle (ppm)</translation>
    </message>
    <message>
      <source>The scale minus 1, in parts per million.</source>
      <translation>L'échelle moins 1, en millionièmes.</translation>
    </message>
    <message>
      <source>Rotation convention</source>
      <translation>Convention de rotation</translation>
    </message>
    <message>
      <source>Position vector</source>
      <translation>Vecteur position</translation>
    </message>
    <message>
      <source>Coordinate frame</source>
      <translation>Repère de coordonnées</translation>
    </message>
    <message>
      <source>The position vector convention rotates the point, as +towgs84 does. The coordinate frame convention rotates the axes.</source>
      <translation>La convention « Vecteur position » (position vector) tourne le point, comme +towgs84. La convention « Repère de coordonnées » (coordinate frame) tourne les axes.</translation>
    </message>
    <message>
      <source>Source CRS</source>
      <translation>SCR source</translation>
    </message>
    <message>
      <source>The CRS that the transformation starts from.</source>
      <translation>Le SCR de départ de la transformation.</translation>
    </message>
    <message>
      <source>Target CRS</source>
      <translation>SCR cible</translation>
    </message>
    <message>
      <source>The CRS that the transformation leads to.</source>
      <translation>Le SCR d'arrivée de la transformation.</translation>
    </message>
    <message>
      <source>Epoch of the coordinates</source>
      <translation>Époque des coordonnées</translation>
    </message>
    <message>
      <source>A decimal year, such as 2024.5, for an operation that changes with time.</source>
      <translation>Une année décimale, par exemple 2024.5, pour une opération qui dépend du temps.</translation>
    </message>
    <message>
      <source>Exact rotation</source>
      <translation>Rotation exacte</translation>
    </message>
    <message>
      <source>A true rotation, as with PROJ's +exact. Published datum shifts mostly mean the small-angle form instead.</source>
      <translation>Une vraie rotation, comme avec +exact dans PROJ. Les changements de datum publiés supposent le plus souvent l'approximation des petits angles.</translation>
    </message>
    <message>
      <source>Space</source>
      <translation>Espace de calcul</translation>
    </message>
    <message>
      <source>Layer coordinates</source>
      <translation>Coordonnées de la couche</translation>
    </message>
    <message>
      <source>Geocentric (datum shift)</source>
      <translation>Géocentrique (changement de datum)</translation>
    </message>
    <message>
      <source>Automatic treats Helmert parameters between two CRSs as a geocentric datum shift. If both CRSs are projected and TZ, RX and RY are 0, it treats them as a similarity in the plane.</source>
      <translation>En automatique, des paramètres de Helmert entre deux SCR sont un changement de datum géocentrique. Si les deux SCR sont projetés et que TZ, RX et RY valent 0, ils sont une similitude dans le plan.</translation>
    </message>
    <message>
      <source>RX, RY and RZ count as arc seconds. {control.angle_unit} is for {control.plane_rotation} alone.</source>
      <translation>RX, RY et RZ sont lus en secondes d'arc. {control.angle_unit} ne vaut que pour {control.plane_rotation}.</translation>
    </message>
    <message>
      <source>Estimate with point covariances</source>
      <translation>Estimer avec les covariances des points</translation>
    </message>
    <message>
      <source>Gauss-Helmert,covariance,adjustment,network,free station,error ellipse</source>
      <translation>Gauss-Helmert,covariance,compensation,réseau,station libre,ellipse d'erreur</translation>
    </message>
    <message>
      <source>Like “Fit Helmert”, but with errors in both systems. You say how precise the points are: as one number, in fields, or as the full matrix of a network adjustment. One of the systems may be exact.</source>
      <translation>Comme « Ajuster une transformation de Helmert », mais avec des erreurs dans les deux systèmes. Vous indiquez la précision des points : par un seul nombre, par des champs ou par la matrice complète d'une compensation de réseau. L'un ou l'autre des systèmes peut être exact.</translation>
    </message>
    <message>
      <source>You also get corrections to both systems, adjusted points with error ellipses, and a global test of whether the residuals agree with your precisions.</source>
      <translation>Vous obtenez aussi les corrections dans les deux systèmes, les points compensés avec leurs ellipses d'erreur et un test global de la concordance des résidus avec vos précisions.</translation>
    </message>
    <message>
      <source>Example: the site survey is good to 3 mm and the GNSS points to 15 mm. Enter 0.003 for the source and 0.015 for the target.</source>
      <translation>Exemple : le levé du chantier est précis à 3 mm et les points GNSS à 15 mm. Saisissez 0.003 pour la source et 0.015 pour la cible.</translation>
    </message>
    <message>
      <source>A field of the target points with the bearing along which a point may have moved. The fit uses that point only across this direction. Leave the field empty at the other points.</source>
      <translation>Un champ des points cible donnant le gisement selon lequel un point a pu bouger. L'ajustement n'utilise ce point que perpendiculairement à cette direction. Laissez le champ vide pour les autres points.</translation>
    </message>
    <message>
      <source>Every point of either layer in the target system, with its precision.</source>
      <translation>Tous les points des deux couches dans le système cible, avec leur précision.</translation>
    </message>
    <message>
      <source>As given</source>
      <translation>Telles que données</translation>
    </message>
    <message>
      <source>Estimate one factor</source>
      <translation>Estimer un facteur</translation>
    </message>
    <message>
      <source>Estimate a factor each for plan and heights</source>
      <translation>Estimer un facteur pour la planimétrie et un pour les hauteurs</translation>
    </message>
    <message>
      <source>If the precisions are right only relative to each other, their factor is estimated from the residuals. The tests and standard deviations then follow it, and there is no global test.</source>
      <translation>Si les précisions ne sont justes que les unes par rapport aux autres, leur facteur est estimé à partir des résidus. Les tests et les écarts-types le suivent alors, et il n'y a pas de test global.</translation>
    </message>
    <message>
      <source>Covariance matrix of the adjusted points</source>
      <translation>Matrice de covariance des points compensés</translation>
    </message>
    <message>
      <source>CSV files</source>
      <translation>Fichiers CSV</translation>
    </message>
    <message>
      <source>The full matrix, with labels. Together with the adjusted points, it can be the input of the next epoch.</source>
      <translation>La matrice complète, avec ses étiquettes. Avec les points compensés, elle alimente l'époque suivante.</translation>
    </message>
    <message>
      <source>Free bearing field</source>
      <translation>Champ du gisement libre</translation>
    </message>
    <message>
      <source>Variances</source>
      <translation>Variances</translation>
    </message>
    <message>
      <source>Adjusted points</source>
      <translation>Points compensés</translation>
    </message>
    <message>
      <source>Global test passed</source>
      <translation>Test global réussi</translation>
    </message>
    <message>
      <source>Estimated factor on the plan's standard deviations</source>
      <translation>Facteur estimé des écarts-types planimétriques</translation>
    </message>
    <message>
      <source>Estimated factor on the heights' standard deviations</source>
      <translation>Facteur estimé des écarts-types des hauteurs</translation>
    </message>
    <message>
      <source>Fit Helmert (2D/3D)</source>
      <translation>Ajuster une transformation de Helmert (2D/3D)</translation>
    </message>
    <message>
      <source>fit,residuals,blunder,outlier,local grid</source>
      <translation>ajuster,adaptation,résidus,faute,point aberrant,repère local</translation>
    </message>
    <message>
      <source>Finds the transformation between two coordinate systems from points that are known in both, and tests each point for a blunder. Points are matched by their IDs.</source>
      <translation>Détermine la transformation entre deux systèmes de coordonnées à partir de points connus dans les deux, et recherche une faute sur chaque point. Les points sont appariés par leur ID.</translation>
    </message>
    <message>
      <source>Read the verdict at the top of the report, then move your layers with “Apply transformation”. Use more points than the model needs: only the spare ones can check the result.</source>
      <translation>Lisez le verdict en tête du rapport, puis déplacez vos couches avec « Appliquer une transformation ». Utilisez plus de points que le modèle n'en exige : seuls les points surabondants contrôlent le résultat.</translation>
    </message>
    <message>
      <source>Example: the source is six pillars in a site grid, and the target the same pillars measured by GNSS. Choose the two layers and run.</source>
      <translation>Exemple : la source se compose de six piliers dans un repère de chantier, et la cible des mêmes piliers mesurés par GNSS. Choisissez les deux couches et exécutez.</translation>
    </message>
    <message>
      <source>The field that says which points belong together. If you leave this empty, the field is found by its name, such as id, point_no, Punktnummer or numéro.</source>
      <translation>Le champ qui indique quels points se correspondent. S'il est omis, il est reconnu à son nom, par exemple id, point_no, Punktnummer ou numéro.</translation>
    </message>
    <message>
      <source>Source points</source>
      <translation>Points source</translation>
    </message>
    <message>
      <source>The control points in the system that you transform from, such as a site grid. They can be a point layer, a table with coordinate columns, or a coordinate list.</source>
      <translation>Les points d'appui dans le système de départ, par exemple un repère de chantier : couche de points, table avec colonnes de coordonnées ou liste de coordonnées.</translation>
    </message>
    <message>
      <source>Target points</source>
      <translation>Points cible</translation>
    </message>
    <message>
      <source>The same points in the system that you transform to, in any order. For a list of pairs, or a layer of lines from source to target, choose the source again.</source>
      <translation>Les mêmes points dans le système à atteindre, dans un ordre quelconque. Pour une liste de paires ou une couche de lignes allant de la source à la cible, choisissez à nouveau la source.</translation>
    </message>
    <message>
      <source>Source ID field</source>
      <translation>Champ d'ID source</translation>
    </message>
    <message>
      <source>Target ID field</source>
      <translation>Champ d'ID cible</translation>
    </message>
    <message>
      <source>Pairing</source>
      <translation>Appariement</translation>
    </message>
    <message>
      <source>By ID</source>
      <translation>Par ID</translation>
    </message>
    <message>
      <source>By the order of the features</source>
      <translation>Selon l'ordre des entités</translation>
    </message>
    <message>
      <source>By order, the first source point belongs to the first target point, and so on. That needs no IDs, but equally many points.</source>
      <translation>Selon l'ordre, le premier point source va avec le premier point cible, et ainsi de suite. Il ne faut pas d'ID, mais autant de points de chaque côté.</translation>
    </message>
    <message>
      <source>Source axis order</source>
      <translation>Ordre des axes de la source</translation>
    </message>
    <message>
      <source>Target axis order</source>
      <translation>Ordre des axes de la cible</translation>
    </message>
    <message>
      <source>Model</source>
      <translation>Modèle</translation>
    </message>
    <message>
      <source>The similarity shifts, rotates and scales, and keeps every shape. Choose another model only if you have a reason; “Compare models” shows whether there is one.</source>
      <translation>La similitude translate, tourne et met à l'échelle, en conservant les formes. Ne choisissez un autre modèle que pour une bonne raison ; « Comparer les modèles » montre s'il y en a une.</translation>
    </message>
    <message>
      <source>The largest error that your job allows, in target units, or 0 for no limit. A larger residual makes the verdict red, and a worse accuracy makes it amber. So does a suspect point within the tolerance.</source>
      <translation>La plus grande erreur que votre travail admet, en unités de la cible, ou 0 pour aucune limite. Un résidu plus grand rend le verdict rouge, et une précision moins bonne le rend orange, de même qu'un point suspect qui reste dans la tolérance.</translation>
    </message>
    <message>
      <source>A field of the source points. A point twice as precise has four times the weight.</source>
      <translation>Un champ des points source. Un point deux fois plus précis a un poids quatre fois plus grand.</translation>
    </message>
    <message>
      <source>Weight field</source>
      <translation>Champ de poids</translation>
    </message>
    <message>
      <source>For a bent scan or a distorted network. The distribution is stored in the transformation file, and the residuals and the verdict include it. A polynomial smooths noisy points. The other methods put the control points exactly on their targets, so their residuals are leave-one-out errors. “Compare models” names the method that does best.</source>
      <translation>Pour un scan ou un réseau déformé. La répartition est enregistrée dans le fichier de transformation, et les résidus et le verdict en tiennent compte. Un polynôme lisse les points bruités. Les autres méthodes placent les points d'appui exactement sur leurs cibles ; leurs résidus sont donc des erreurs de validation croisée. « Comparer les modèles » indique la meilleure méthode.</translation>
    </message>
    <message>
      <source>Blunders (robust method)</source>
      <translation>Fautes (méthode robuste)</translation>
    </message>
    <message>
      <source>Data snooping suits a few blunders. High breakdown copes with blunders in up to 45% of the points. Huber's method keeps every point, but gives it less weight if its residual is large.</source>
      <translation>Le data snooping convient pour quelques fautes, la haute robustesse jusqu'à 45 % de points faux. Huber garde tous les points, avec un poids réduit là où le résidu est grand.</translation>
    </message>
    <message>
      <source>Excluded points</source>
      <translation>Points exclus</translation>
    </message>
    <message>
      <source>IDs, separated by commas, of points that get a residual but are not used in the fit.</source>
      <translation>ID, séparés par des virgules, des points qui reçoivent un résidu sans influer sur le calcul.</translation>
    </message>
    <message>
      <source>Check points</source>
      <translation>Points de contrôle</translation>
    </message>
    <message>
      <source>IDs, separated by commas, of points that test the fit without taking part in it.</source>
      <translation>ID, séparés par des virgules, des points qui contrôlent l'ajustement sans y participer.</translation>
    </message>
    <message>
      <source>Known scale of the rigid model</source>
      <translation>Échelle connue du modèle rigide</translation>
    </message>
    <message>
      <source>Target units for one source unit, such as 0.3048 from feet to metres.</source>
      <translation>Unités cible pour une unité source, par exemple 0.3048 pour passer des pieds aux mètres.</translation>
    </message>
    <message>
      <source>Mirrored</source>
      <translation>En miroir</translation>
    </message>
    <message>
      <source>One system is left-handed, for instance because its x points north and its y east.</source>
      <translation>L'un des systèmes est indirect, par exemple parce que son x pointe vers le nord et son y vers l'est.</translation>
    </message>
    <message>
      <source>Local ground plane</source>
      <translation>Plan local au sol</translation>
    </message>
    <message>
      <source>Layer coordinates fits the numbers as they stand. Geocentric fits a datum shift between two ellipsoids. The local ground plane is true to scale at the site's height, for a GNSS site calibration. Automatic is layer coordinates unless a layer is in degrees or in Web Mercator.</source>
      <translation>« Coordonnées de la couche » ajuste les nombres tels quels. « Géocentrique » ajuste un changement de datum entre deux ellipsoïdes. Le plan local au sol est à l'échelle vraie à l'altitude du site, pour une calibration de chantier GNSS. « Automatique » prend les coordonnées de la couche, sauf si une couche est en degrés ou en Web Mercator.</translation>
    </message>
    <message>
      <source>Heights from this field replace the geometry's Z.</source>
      <translation>Les altitudes de ce champ remplacent le Z de la géométrie.</translation>
    </message>
    <message>
      <source>Dimension</source>
      <translation>Dimension</translation>
    </message>
    <message>
      <source>Automatic uses heights if both layers have some that are not zero. On a map grid it fits plan and height apart, as a GNSS site calibration does, unless the points show a tilt or a height scale. Otherwise it is 3D. Heights only ignores the model and the target's x and y, and changes only Z.</source>
      <translation>Automatique utilise les altitudes si les deux couches en ont de non nulles. Dans une projection, la planimétrie et l'altimétrie sont ajustées séparément, comme dans une calibration GNSS, sauf si les points montrent une inclinaison ou une échelle altimétrique. Sinon l'ajustement est en 3D. Altitudes seules ignore le modèle ainsi que x et y de la cible, et ne change que Z.</translation>
    </message>
    <message>
      <source>Source height field</source>
      <translation>Champ d'altitude source</translation>
    </message>
    <message>
      <source>Target height field</source>
      <translation>Champ d'altitude cible</translation>
    </message>
    <message>
      <source>Plan-only points</source>
      <translation>Points d'appui planimétriques</translation>
    </message>
    <message>
      <source>IDs, separated by commas, of points that control only x and y.</source>
      <translation>ID, séparés par des virgules, des points qui ne servent d'appui qu'en x et y.</translation>
    </message>
    <message>
      <source>Height-only points</source>
      <translation>Points d'appui altimétriques</translation>
    </message>
    <message>
      <source>IDs, separated by commas, of points that control only z.</source>
      <translation>ID, séparés par des virgules, des points qui ne servent d'appui qu'en z.</translation>
    </message>
    <message>
      <source>Height scale</source>
      <translation>Échelle des hauteurs</translation>
    </message>
    <message>
      <source>Where plan and height are fitted apart: target height units for one source height unit, such as 0.3048 from feet to metres.</source>
      <translation>Quand planimétrie et hauteur sont ajustées séparément : unités de hauteur de la cible pour une unité de la source, par exemple 0.3048 des pieds aux mètres.</translation>
    </message>
    <message>
      <source>Geoid</source>
      <translation>Géoïde</translation>
    </message>
    <message>
      <source>A geoid grid that turns the ellipsoidal heights of one layer into levelled ones before the fit. Choose its file, or enter the name of a grid in PROJ's folders, such as egm96_15.gtx.</source>
      <translation>Une grille de géoïde qui convertit les hauteurs ellipsoïdales d'une couche en altitudes avant l'ajustement. Choisissez son fichier, ou saisissez le nom d'une grille des dossiers de PROJ, comme egm96_15.gtx.</translation>
    </message>
    <message>
      <source>Geoid grids</source>
      <translation>Grilles de géoïde</translation>
    </message>
    <message>
      <source>Height of the ground plane</source>
      <translation>Hauteur du plan au sol</translation>
    </message>
    <message>
      <source>The ellipsoidal height, in metres, at which the local ground plane is true to scale. If you leave this empty, it is the mean height of the control points.</source>
      <translation>La hauteur ellipsoïdale, en mètres, à laquelle le plan local au sol est à l'échelle vraie. Si vous laissez ce champ vide, c'est la hauteur moyenne des points d'appui.</translation>
    </message>
    <message>
      <source>Convert target points to</source>
      <translation>Convertir les points cible en</translation>
    </message>
    <message>
      <source>The target points are reprojected to this CRS before the fit.</source>
      <translation>Les points cible sont reprojetés dans ce SCR avant l'ajustement.</translation>
    </message>
    <message>
      <source>False alarm rate</source>
      <translation>Taux de fausse alarme</translation>
    </message>
    <message>
      <source>The probability that a set without blunders has a suspect point all the same, however many points it has.</source>
      <translation>La probabilité qu'au moins un point d'un jeu sans faute soit signalé, quel que soit le nombre de points.</translation>
    </message>
    <message>
      <source>All solvers find the same solution. The others serve as a check on the first.</source>
      <translation>Tous les solveurs trouvent la même solution. Les autres servent à contrôler le premier.</translation>
    </message>
    <message>
      <source>Solver</source>
      <translation>Solveur</translation>
    </message>
    <message>
      <source>Direct</source>
      <translation>Direct</translation>
    </message>
    <message>
      <source>Iterative (Köchle, Späth)</source>
      <translation>Itératif (Köchle, Späth)</translation>
    </message>
    <message>
      <source>Linearised</source>
      <translation>Linéarisé</translation>
    </message>
    <message>
      <source>The factor on the arrows' length. 0 chooses a round one that shows well.</source>
      <translation>Le facteur appliqué à la longueur des flèches. 0 choisit un facteur rond et bien lisible.</translation>
    </message>
    <message>
      <source>Arrow exaggeration</source>
      <translation>Exagération des flèches</translation>
    </message>
    <message>
      <source>Source</source>
      <translation>Source</translation>
    </message>
    <message>
      <source>Target</source>
      <translation>Cible</translation>
    </message>
    <message>
      <source>Applies to every coordinate that no field or file covers, and 0 means exact. It is in the layer's units, or in metres for a layer in degrees.</source>
      <translation>Pour toute coordonnée que ne couvre aucun champ ni fichier ; 0 signifie exacte. Dans les unités de la couche, ou en mètres pour une couche en degrés.</translation>
    </message>
    <message>
      <source>Overrides the standard deviation for the whole layer, except where the field is empty.</source>
      <translation>Prime sur l'écart-type de la couche entière, sauf là où le champ est vide.</translation>
    </message>
    <message>
      <source>In squared units. Where the field is empty, it is 0.</source>
      <translation>En unités au carré. Là où le champ est vide, elle vaut 0.</translation>
    </message>
    <message>
      <source>field with the standard deviation of {axis}</source>
      <translation>champ de l'écart-type en {axis}</translation>
    </message>
    <message>
      <source>field with the covariance of {a} and {b}</source>
      <translation>champ de la covariance entre {a} et {b}</translation>
    </message>
    <message>
      <source>standard deviation</source>
      <translation>écart-type</translation>
    </message>
    <message>
      <source>standard deviation of heights</source>
      <translation>écart-type des altitudes</translation>
    </message>
    <message>
      <source>If you leave this empty, heights are as precise as x and y.</source>
      <translation>S'il est omis, les altitudes sont aussi précises que x et y.</translation>
    </message>
    <message>
      <source>covariance matrix file</source>
      <translation>fichier de la matrice de covariance</translation>
    </message>
    <message>
      <source>The full matrix of a network adjustment, singular or not, with labels such as P7:x or in the order of the features. It overrides the fields and numbers.</source>
      <translation>La matrice complète d'une compensation de réseau, singulière ou non, avec des étiquettes telles que P7:x ou dans l'ordre des entités. Elle prime sur les champs et les nombres.</translation>
    </message>
    <message>
      <source>Points used</source>
      <translation>Points utilisés</translation>
    </message>
    <message>
      <source>Outliers</source>
      <translation>Points aberrants</translation>
    </message>
    <message>
      <source>Redundancy</source>
      <translation>Redondance</translation>
    </message>
    <message>
      <source>RMSE</source>
      <translation>EMQ</translation>
    </message>
    <message>
      <source>RMSE of the check points</source>
      <translation>EMQ des points de contrôle</translation>
    </message>
    <message>
      <source>Standard deviation of unit weight σ₀</source>
      <translation>Écart-type de l'unité de poids σ₀</translation>
    </message>
    <message>
      <source>Largest residual</source>
      <translation>Résidu maximal</translation>
    </message>
    <message>
      <source>Accuracy (95%) at the worst corner of the source points</source>
      <translation>Exactitude (95 %) au coin le plus défavorable des points source</translation>
    </message>
    <message>
      <source>Largest shift that one unnoticed blunder could cause</source>
      <translation>Plus grand décalage qu'une faute inaperçue pourrait causer</translation>
    </message>
    <message>
      <source>Scale</source>
      <translation>Échelle</translation>
    </message>
    <message>
      <source>Verdict: 0 the points agree, 1 read the remarks, 2 do not use, 3 unproven</source>
      <translation>Verdict : 0 les points concordent, 1 lire les remarques, 2 ne pas utiliser, 3 non contrôlé</translation>
    </message>
    <message>
      <source>Residuals</source>
      <translation>Résidus</translation>
    </message>
    <message>
      <source>A point at each target, with its residual and its test.</source>
      <translation>Un point sur chaque cible, avec son résidu et son test.</translation>
    </message>
    <message>
      <source>Residual arrows</source>
      <translation>Flèches des résidus</translation>
    </message>
    <message>
      <source>An exaggerated line from each transformed source point towards its target.</source>
      <translation>Une ligne exagérée de chaque point source transformé vers sa cible.</translation>
    </message>
    <message>
      <source>Report</source>
      <translation>Rapport</translation>
    </message>
    <message>
      <source>HTML files</source>
      <translation>Fichiers HTML</translation>
    </message>
    <message>
      <source>The verdict, a plot, the parameters and the tests, ready to print.</source>
      <translation>Le verdict, un graphique, les paramètres et les tests, prêts à imprimer.</translation>
    </message>
    <message>
      <source>PROJ string</source>
      <translation>Chaîne PROJ</translation>
    </message>
    <message>
      <source>Import coordinate list</source>
      <translation>Importer une liste de coordonnées</translation>
    </message>
    <message>
      <source>import,CSV,text,PNEZD,koo,georeferencer,GCP,link file</source>
      <translation>importer,CSV,texte,PNEZD,koo,géoréférenceur,GCP,points de calage,fichier de liens</translation>
    </message>
    <message>
      <source>Reads points from a spreadsheet or a text file, whatever its separators, decimal marks and encoding. A file of pairs, such as the georeferencer's .points, gives two layers.</source>
      <translation>Lit des points dans un classeur ou un fichier texte, quels que soient ses séparateurs de colonnes, son séparateur décimal et son encodage. Un fichier de paires, comme le .points du géoréférenceur, donne deux couches.</translation>
    </message>
    <message>
      <source>The log says which column became what. Surveyors often write north first, and call it X. Give the CRS, since its area of use usually shows the order.</source>
      <translation>Le journal indique le rôle de chaque colonne. Les géomètres écrivent souvent le nord en premier, et l'appellent X. Donnez le SCR, car son domaine d'utilisation révèle en général l'ordre.</translation>
    </message>
    <message>
      <source>Example: for a PNEZD file (point, northing, easting, height), set the axis order to north first.</source>
      <translation>Exemple : pour un fichier PNEZD (point, nord, est, altitude), réglez l'ordre des axes sur « Nord en premier ».</translation>
    </message>
    <message>
      <source>Coordinate lists</source>
      <translation>Listes de coordonnées</translation>
    </message>
    <message>
      <source>Images with control points</source>
      <translation>Images avec points de calage</translation>
    </message>
    <message>
      <source>Point (1234.5)</source>
      <translation>Point (1234.5)</translation>
    </message>
    <message>
      <source>Comma (1234,5)</source>
      <translation>Virgule (1234,5)</translation>
    </message>
    <message>
      <source>Text file or workbook</source>
      <translation>Fichier texte ou classeur</translation>
    </message>
    <message>
      <source>One point or one pair on each line; or a scan's control points in a GeoTIFF, a MapInfo .tab or an OziExplorer .map file.</source>
      <translation>Un point ou une paire par ligne ; ou les points d'appui d’un scan dans un GeoTIFF, un fichier .tab de MapInfo ou un fichier .map d’OziExplorer.</translation>
    </message>
    <message>
      <source>CRS</source>
      <translation>SCR</translation>
    </message>
    <message>
      <source>The points' CRS; in a file of pairs, the target's.</source>
      <translation>Le SCR des points ; dans un fichier de paires, celui de la cible.</translation>
    </message>
    <message>
      <source>Columns</source>
      <translation>Colonnes</translation>
    </message>
    <message>
      <source>What the columns hold, such as id,y,x,z, with x for east. Any other name keeps a column as an attribute, and - drops it. Left out, they are detected.</source>
      <translation>Le contenu des colonnes, par exemple id,y,x,z, avec x pour l'est. Tout autre nom garde la colonne comme attribut, et - l'ignore. Par défaut, les colonnes sont détectées.</translation>
    </message>
    <message>
      <source>In a file of pairs, the source's CRS.</source>
      <translation>Dans un fichier de paires, le SCR de la source.</translation>
    </message>
    <message>
      <source>Decimal mark</source>
      <translation>Séparateur décimal</translation>
    </message>
    <message>
      <source>Settles whether 1,234 is about one or about a thousand.</source>
      <translation>Décide si 1,234 vaut environ un ou environ mille.</translation>
    </message>
    <message>
      <source>Encoding</source>
      <translation>Encodage</translation>
    </message>
    <message>
      <source>Such as cp1250. Left out, it is Unicode or else Windows-1252.</source>
      <translation>Par exemple cp1250. Par défaut, Unicode ou, sinon, Windows-1252.</translation>
    </message>
    <message>
      <source>Sheet</source>
      <translation>Feuille</translation>
    </message>
    <message>
      <source>A workbook's sheet, by name. Left out, the first that holds numbers.</source>
      <translation>Le nom d'une feuille du classeur. Par défaut, la première qui contient des nombres.</translation>
    </message>
    <message>
      <source>Points</source>
      <translation>Points</translation>
    </message>
    <message>
      <source>In a file of pairs, the source points.</source>
      <translation>Dans un fichier de paires, les points source.</translation>
    </message>
    <message>
      <source>Target points of a file of pairs</source>
      <translation>Points cible d'un fichier de paires</translation>
    </message>
    <message>
      <source>If this output is set, four columns without a header are read as pairs.</source>
      <translation>Si cette sortie est définie, quatre colonnes sans en-tête sont lues comme des paires.</translation>
    </message>
    <message>
      <source>Match points without IDs</source>
      <translation>Apparier des points sans ID</translation>
    </message>
    <message>
      <source>match,automatic,find pairs,no IDs,registration,CAD drawing,scanner targets</source>
      <translation>apparier,automatique,trouver des paires,sans ID,recalage,dessin DAO,cibles de scanner</translation>
    </message>
    <message>
      <source>Finds which points or vertices of two layers are the same, at any shift, rotation and scale, and fits the transformation to them. Each layer may have points that the other lacks.</source>
      <translation>Trouve quels points ou sommets de deux couches sont les mêmes, quels que soient le décalage, la rotation et l'échelle, et y ajuste la transformation. Chaque couche peut avoir des points qui manquent à l'autre.</translation>
    </message>
    <message>
      <source>Outlines that were drawn independently, such as a surveyor's walls and a map's roofs, are matched by their shapes. They need not share any vertex.</source>
      <translation>Les contours dessinés indépendamment, tels que les murs d'un géomètre et les toits d'une carte, sont appariés d'après leurs formes. Ils n'ont pas besoin d'avoir un sommet en commun.</translation>
    </message>
    <message>
      <source>It refuses a match that chance could explain, or that is ambiguous, as on a regular grid. A rough transformation from two pairs then says which is meant.</source>
      <translation>Un appariement que le hasard pourrait expliquer, ou qui est ambigu comme sur une grille régulière, est refusé. Une transformation approchée issue de deux paires indique alors lequel est voulu.</translation>
    </message>
    <message>
      <source>Example: the source is a drawing of five buildings in millimetres, and the target the town's buildings. Choose the two layers and run.</source>
      <translation>Exemple : la source est un dessin de cinq bâtiments en millimètres, et la cible les bâtiments de la ville. Choisissez les deux couches et lancez.</translation>
    </message>
    <message>
      <source>Rough transformation</source>
      <translation>Transformation approchée</translation>
    </message>
    <message>
      <source>Source layer</source>
      <translation>Couche source</translation>
    </message>
    <message>
      <source>Points, lines or polygons in the system that you come from, or a coordinate list. Every vertex counts, and a repeated one once.</source>
      <translation>Points, lignes ou polygones dans le système de départ, ou une liste de coordonnées. Chaque sommet compte, et un sommet répété une seule fois.</translation>
    </message>
    <message>
      <source>Target layer</source>
      <translation>Couche cible</translation>
    </message>
    <message>
      <source>A layer in the target system that has some of the same points or buildings.</source>
      <translation>Une couche dans le système cible qui contient certains des mêmes points ou bâtiments.</translation>
    </message>
    <message>
      <source>The similarity finds any scale. Take the rigid model where the scale is known.</source>
      <translation>La similitude trouve toute échelle. Prenez le modèle rigide si l'échelle est connue.</translation>
    </message>
    <message>
      <source>How far apart the points of a pair may be, in target units; 0 estimates it.</source>
      <translation>L'écart admis entre les points d'une paire, en unités de la cible ; 0 le fait estimer.</translation>
    </message>
    <message>
      <source>A transformation file that is roughly right, such as a fit from two pairs. The search starts there, and takes the nearest of several equal matches.</source>
      <translation>Un fichier de transformation à peu près juste, ajusté par exemple sur deux paires. La recherche part de là et retient le plus proche de plusieurs appariements équivalents.</translation>
    </message>
    <message>
      <source>Method</source>
      <translation>Méthode</translation>
    </message>
    <message>
      <source>Vertices</source>
      <translation>Sommets</translation>
    </message>
    <message>
      <source>Shapes</source>
      <translation>Formes</translation>
    </message>
    <message>
      <source>Vertices suit points and copies of the same lines. Shapes suit polygons and closed lines that were drawn independently. Automatic chooses by the geometries, and tries the other method before it refuses.</source>
      <translation>Les sommets conviennent aux points et aux copies des mêmes lignes. Les formes conviennent aux polygones et aux lignes fermées dessinés indépendamment. Automatique choisit d'après les géométries, et essaie l'autre méthode avant de refuser.</translation>
    </message>
    <message>
      <source>Automatic is 3D if both layers have heights, and the heights match too.</source>
      <translation>« Automatique » est en 3D si les deux couches ont des altitudes et que celles-ci concordent aussi.</translation>
    </message>
    <message>
      <source>In their own coordinates, with their features' attributes and an ID that both sides share, for fit, estimate and compare.</source>
      <translation>Dans leurs propres coordonnées, avec les attributs de leurs entités et un ID commun aux deux côtés, pour fit, estimate et compare.</translation>
    </message>
    <message>
      <source>Matched source points</source>
      <translation>Points source appariés</translation>
    </message>
    <message>
      <source>Matched target points</source>
      <translation>Points cible appariés</translation>
    </message>
    <message>
      <source>Find a transformation</source>
      <translation>Déterminer une transformation</translation>
    </message>
    <message>
      <source>Use a transformation</source>
      <translation>Utiliser une transformation</translation>
    </message>
    <message>
      <source>Survey geometry</source>
      <translation>Calculs topométriques</translation>
    </message>
    <message>
      <source>helmert,georeference,site calibration,datum,seven parameters,Bursa-Wolf,Procrustes,control points,similarity,affine,least squares</source>
      <translation>helmert,géoréférencer,calibration de chantier,datum,sept paramètres,Bursa-Wolf,Procuste,points d'appui,similitude,affine,moindres carrés</translation>
    </message>
    <message>
      <source>helmert,georeference,site calibration,datum,seven parameters,transform</source>
      <translation>helmert,géoréférencer,calibration de chantier,datum,sept paramètres,transformer</translation>
    </message>
    <message>
      <source>survey,total station,tacheometer,geometry</source>
      <translation>topométrie,topographie,station totale,tachéomètre,géométrie</translation>
    </message>
    <message>
      <source>{parameter} ({name}) is missing, cannot be opened or is not one of the allowed values. Check this parameter.</source>
      <translation>{parameter} ({name}) manque, ne peut pas être ouvert ou n'est pas une valeur autorisée. Vérifiez ce paramètre.</translation>
    </message>
    <message>
      <source>a temporary layer</source>
      <translation>une couche temporaire</translation>
    </message>
    <message>
      <source>with a selection or unsaved edits</source>
      <translation>avec une sélection ou des modifications non enregistrées</translation>
    </message>
    <message>
      <source>Correlation length</source>
      <translation>Longueur de corrélation</translation>
    </message>
    <message>
      <source>For the correlated mean: the distance, in target units, at which points correlate by ½.</source>
      <translation>Pour la moyenne corrélée : la distance, en unités cible, à laquelle la corrélation entre points vaut ½.</translation>
    </message>
    <message>
      <source>Axis order</source>
      <translation>Ordre des axes</translation>
    </message>
    <message>
      <source>East first</source>
      <translation>Est en premier</translation>
    </message>
    <message>
      <source>North first</source>
      <translation>Nord en premier</translation>
    </message>
    <message>
      <source>For a coordinate list: which of its two coordinates stands further left, whatever the columns are called. A PNEZD file has north first, and so has a list X, Y whose X is north. Automatic goes by the header and by the CRS's area of use, and otherwise takes east first.</source>
      <translation>Pour une liste de coordonnées : laquelle de ses deux coordonnées est la plus à gauche, quel que soit le nom des colonnes. Un fichier PNEZD a le nord en premier, tout comme une liste X, Y dont X est le nord. « Automatique » suit l'en-tête et le domaine d'utilisation du SCR, et prend sinon l'est en premier.</translation>
    </message>
    <message>
      <source>Transformation files</source>
      <translation>Fichiers de transformation</translation>
    </message>
    <message>
      <source>A transformation file (.json), as written by fit, estimate, define or combine.</source>
      <translation>Un fichier de transformation (.json), tel que l'écrivent les algorithmes Ajuster, Estimer, Définir ou Combiner.</translation>
    </message>
    <message>
      <source>Transformation file</source>
      <translation>Fichier de transformation</translation>
    </message>
    <message>
      <source>The file that “Apply transformation” and “Export transformation” read.</source>
      <translation>Le fichier que lisent « Appliquer une transformation » et « Exporter une transformation ».</translation>
    </message>
    <message>
      <source>Degrees</source>
      <translation>Degrés</translation>
    </message>
    <message>
      <source>Gon</source>
      <translation>Grades (gon)</translation>
    </message>
    <message>
      <source>Radians</source>
      <translation>Radians</translation>
    </message>
    <message>
      <source>Angle unit</source>
      <translation>Unité d'angle</translation>
    </message>
    <message>
      <source>The unit of all angles, given or shown.</source>
      <translation>L'unité de tous les angles, saisis ou affichés.</translation>
    </message>
    <message>
      <source>{parameter} cannot be “{value}”.</source>
      <translation>{parameter} ne peut pas valoir « {value} ».</translation>
    </message>
    <message>
      <source>Give a number, with a point as the decimal mark.</source>
      <translation>Indiquez un nombre, avec un point comme séparateur décimal.</translation>
    </message>
    <message>
      <source>Give a number that is not negative.</source>
      <translation>Indiquez un nombre positif ou nul.</translation>
    </message>
    <message>
      <source>Give true or false.</source>
      <translation>Indiquez true ou false.</translation>
    </message>
    <message>
      <source>Give a number from 0 to {last}.</source>
      <translation>Indiquez un nombre de 0 à {last}.</translation>
    </message>
    <message>
      <source>Give a known CRS, such as EPSG:25832.</source>
      <translation>Indiquez un SCR connu, par exemple EPSG:25832.</translation>
    </message>
    <message>
      <source>The worst of {count} fits is {layers}</source>
      <translation>Le pire des {count} ajustements est {layers}</translation>
    </message>
    <message>
      <source>Open report</source>
      <translation>Ouvrir le rapport</translation>
    </message>
    <message>
      <source>Fit shape to points</source>
      <translation>Ajuster une forme sur des points</translation>
    </message>
    <message>
      <source>line,plane,circle,sphere,cylinder,pipe,tank,dome,slope,best fit</source>
      <translation>droite,plan,cercle,sphère,cylindre,conduite,cuve,dôme,pente,meilleur ajustement</translation>
    </message>
    <message>
      <source>Fits a line, plane, circle, sphere or cylinder in space by the points' orthogonal distances. It needs no start values, and passes exactly through 2, 3, 3, 4 or 5 points. Five points can fit several cylinders.</source>
      <translation>Ajuste une droite, un plan, un cercle, une sphère ou un cylindre dans l'espace d'après les distances orthogonales des points. Aucune valeur approchée n'est nécessaire, et la forme passe exactement par 2, 3, 3, 4 ou 5 points respectivement. Cinq points peuvent convenir à plusieurs cylindres.</translation>
    </message>
    <message>
      <source>Example: fit a plane to points on a ramp for its slope and downhill bearing, and give further points as probes to see how far above it they lie.</source>
      <translation>Exemple : ajustez un plan sur des points d'une rampe pour obtenir sa pente et le gisement de la pente descendante, et ajoutez des points à comparer pour voir de combien ils sont au-dessus.</translation>
    </message>
    <message>
      <source>A field that says base, side or top; empty is side. Three points on the base, three on the side and one on the top determine a cylinder.</source>
      <translation>Un champ qui vaut base, side (paroi) ou top (dessus) ; vide équivaut à side. Trois points sur la base, trois sur la paroi et un sur le dessus déterminent un cylindre.</translation>
    </message>
    <message>
      <source>Points on the shape.</source>
      <translation>Des points situés sur la forme.</translation>
    </message>
    <message>
      <source>Shape</source>
      <translation>Forme</translation>
    </message>
    <message>
      <source>The shape to fit. It may have any orientation in space.</source>
      <translation>La forme à ajuster. Elle peut avoir une orientation quelconque dans l'espace.</translation>
    </message>
    <message>
      <source>Probe points</source>
      <translation>Points à comparer</translation>
    </message>
    <message>
      <source>Points to measure against the shape. They are not used in the fit.</source>
      <translation>Des points à mesurer par rapport à la forme. Ils ne sont pas utilisés dans l'ajustement.</translation>
    </message>
    <message>
      <source>Part of a cylinder</source>
      <translation>Partie du cylindre</translation>
    </message>
    <message>
      <source>Its outline, with its numbers.</source>
      <translation>Son contour, avec ses valeurs.</translation>
    </message>
    <message>
      <source>Each point and probe with its distance and foot point. A distance is positive above a plane and outside a sphere or cylinder.</source>
      <translation>Chaque point, ajusté ou à comparer, avec sa distance et le pied de sa perpendiculaire. La distance est positive au-dessus d'un plan et à l'extérieur d'une sphère ou d'un cylindre.</translation>
    </message>
    <message>
      <source>Intersect with a plane</source>
      <translation>Intersection avec un plan</translation>
    </message>
    <message>
      <source>intersection,line,plane,piercing point,edge</source>
      <translation>intersection,droite,plan,point de percée,arête</translation>
    </message>
    <message>
      <source>Finds the point where a line meets a plane, or the line where two planes meet. Each is given by points, and fitted to them if there are more than it needs.</source>
      <translation>Détermine le point où une droite coupe un plan, ou la droite d'intersection de deux plans. Chacun est défini par des points, et ajusté sur eux s'ils sont surabondants.</translation>
    </message>
    <message>
      <source>Example: from points on two faces of a roof, find its ridge.</source>
      <translation>Exemple : à partir de points sur deux pans d'un toit, déterminez son faîtage.</translation>
    </message>
    <message>
      <source>First points</source>
      <translation>Premiers points</translation>
    </message>
    <message>
      <source>At least two on a line, or three on a plane.</source>
      <translation>Au moins deux sur une droite, ou trois sur un plan.</translation>
    </message>
    <message>
      <source>First shape</source>
      <translation>Première forme</translation>
    </message>
    <message>
      <source>What the first points lie on.</source>
      <translation>La forme sur laquelle se trouvent les premiers points.</translation>
    </message>
    <message>
      <source>Points of a plane</source>
      <translation>Points d'un plan</translation>
    </message>
    <message>
      <source>At least three on a plane.</source>
      <translation>Au moins trois sur un plan.</translation>
    </message>
    <message>
      <source>Intersection</source>
      <translation>Intersection</translation>
    </message>
    <message>
      <source>A point or a line, with the angle at which the two meet.</source>
      <translation>Un point ou une droite, avec l'angle sous lequel les deux formes se coupent.</translation>
    </message>
    <message>
      <source>Points from total-station readings</source>
      <translation>Points à partir de mesures de station totale</translation>
    </message>
    <message>
      <source>polar,direction,zenith angle,slope distance,free station,resection</source>
      <translation>polaire,rayonnement,direction,angle zénithal,distance inclinée,station libre,relèvement</translation>
    </message>
    <message>
      <source>Turns directions, zenith angles and slope distances into points. The system is Cartesian: the Earth's curvature, refraction and a map grid's scale are not applied.</source>
      <translation>Convertit en points des directions, des angles zénithaux et des distances inclinées. Le système est cartésien : la courbure terrestre, la réfraction et l'altération linéaire de la projection ne sont pas prises en compte.</translation>
    </message>
    <message>
      <source>With the instrument's standard deviations, each point gets its covariance in the fields sx, sy, sz, cxy, cxz and cyz.</source>
      <translation>Avec les écarts-types de l'instrument, chaque point reçoit sa covariance dans les champs sx, sy, sz, cxy, cxz et cyz.</translation>
    </message>
    <message>
      <source>Example: for a free station, leave the station at 0, then fit these points to the known ones with “Estimate with point covariances” and the rigid model.</source>
      <translation>Exemple : pour une station libre, laissez la station à 0, puis ajustez ces points sur les points connus avec « Estimer avec les covariances des points » et le modèle rigide.</translation>
    </message>
    <message>
      <source>If this is left empty, the field is found by its name.</source>
      <translation>Si rien n'est indiqué, le champ est reconnu à son nom.</translation>
    </message>
    <message>
      <source>Standard deviation of an angle</source>
      <translation>Écart-type d'un angle</translation>
    </message>
    <message>
      <source>Standard deviation of a distance</source>
      <translation>Écart-type d'une distance</translation>
    </message>
    <message>
      <source>Readings</source>
      <translation>Mesures</translation>
    </message>
    <message>
      <source>A table with a row for each sight.</source>
      <translation>Une table avec une ligne par visée.</translation>
    </message>
    <message>
      <source>Direction field</source>
      <translation>Champ de la direction</translation>
    </message>
    <message>
      <source>Zenith angle field</source>
      <translation>Champ de l'angle zénithal</translation>
    </message>
    <message>
      <source>Slope distance field</source>
      <translation>Champ de la distance inclinée</translation>
    </message>
    <message>
      <source>The CRS of the station's coordinates, if any.</source>
      <translation>Le SCR des coordonnées de la station, le cas échéant.</translation>
    </message>
    <message>
      <source>In the angle unit.</source>
      <translation>Dans l'unité d'angle.</translation>
    </message>
    <message>
      <source>In the distances' unit.</source>
      <translation>Dans l'unité des distances.</translation>
    </message>
    <message>
      <source>The part that grows with the distance, as in 2 mm + 2 ppm.</source>
      <translation>La part proportionnelle à la distance, comme dans 2 mm + 2 ppm.</translation>
    </message>
    <message>
      <source>A sight without a distance ends on the plane through these points.</source>
      <translation>Une visée sans distance aboutit sur le plan passant par ces points.</translation>
    </message>
    <message>
      <source>A point for each reading.</source>
      <translation>Un point par mesure.</translation>
    </message>
    <message>
      <source>Stake-out values</source>
      <translation>Éléments d'implantation</translation>
    </message>
    <message>
      <source>stake out,set out,polar,direction,zenith angle,slope distance</source>
      <translation>implantation,implanter,piquetage,polaire,direction,angle zénithal,distance inclinée</translation>
    </message>
    <message>
      <source>Adds to each point the direction, zenith angle and slope distance at which an instrument sees it. It is the exact inverse of “Points from total-station readings”.</source>
      <translation>Ajoute à chaque point la direction, l'angle zénithal et la distance inclinée sous lesquels un instrument le voit. C'est l'inverse exact de « Points à partir de mesures de station totale ».</translation>
    </message>
    <message>
      <source>Example: choose the corners of a planned building, give the station and its orientation, and take the table to the field.</source>
      <translation>Exemple : choisissez les angles d'un bâtiment projeté, indiquez la station et son orientation, puis emportez la table sur le terrain.</translation>
    </message>
    <message>
      <source>The points to stake out.</source>
      <translation>Les points à implanter.</translation>
    </message>
    <message>
      <source>The points, with the fields direction, zenith and distance.</source>
      <translation>Les points, avec les champs direction, zenith et distance.</translation>
    </message>
    <message>
      <source>The mark that the instrument stands over.</source>
      <translation>Le repère sur lequel l'instrument est en station.</translation>
    </message>
    <message>
      <source>Station x (east)</source>
      <translation>x de la station (est)</translation>
    </message>
    <message>
      <source>Station y (north)</source>
      <translation>y de la station (nord)</translation>
    </message>
    <message>
      <source>Station z (height)</source>
      <translation>z de la station (altitude)</translation>
    </message>
    <message>
      <source>Orientation</source>
      <translation>Orientation</translation>
    </message>
    <message>
      <source>The bearing of the direction 0, clockwise from north.</source>
      <translation>Le gisement de la direction 0 (G0), dans le sens horaire à partir du nord.</translation>
    </message>
    <message>
      <source>Instrument height</source>
      <translation>Hauteur de l'instrument</translation>
    </message>
    <message>
      <source>The height of the instrument above the station's mark.</source>
      <translation>La hauteur de l'instrument au-dessus du repère de la station.</translation>
    </message>
    <message>
      <source>Prism height</source>
      <translation>Hauteur de prisme</translation>
    </message>
    <message>
      <source>The target height, which is the height of the prism above its point.</source>
      <translation>La hauteur de la cible, c'est-à-dire celle du prisme au-dessus de son point.</translation>
    </message>
    <message>
      <source>Field with the prism height</source>
      <translation>Champ de la hauteur de prisme</translation>
    </message>
    <message>
      <source>A prism height for each point. Where it is empty, the general one is used.</source>
      <translation>Une hauteur de prisme pour chaque point. Là où elle est vide, la hauteur générale s'applique.</translation>
    </message>
    <message>
      <source>Point from distances (trilateration)</source>
      <translation>Point à partir de distances (trilatération)</translation>
    </message>
    <message>
      <source>trilateration,arc intersection,spheres,distances</source>
      <translation>trilatération,intersection d'arcs,sphères,distances</translation>
    </message>
    <message>
      <source>Finds a new point from its slope distances to known points. Three distances give two solutions, the lower first; more give the least-squares one. Known points without heights are solved in the plane, where two distances give two solutions.</source>
      <translation>Détermine un point nouveau à partir de ses distances inclinées à des points connus. Trois distances donnent deux solutions, la plus basse en premier ; au-delà, la solution est celle des moindres carrés. Si les points connus n'ont pas d'altitude, le calcul se fait dans le plan, où deux distances donnent deux solutions.</translation>
    </message>
    <message>
      <source>Example: three pillars have a field with the taped distance to a bolt. Of the two solutions, keep the one on the correct side of the pillars.</source>
      <translation>Exemple : trois piliers ont un champ contenant la distance à un boulon, mesurée au ruban. Des deux solutions, gardez celle qui est du bon côté des piliers.</translation>
    </message>
    <message>
      <source>Known points</source>
      <translation>Points connus</translation>
    </message>
    <message>
      <source>Each with its distance to the new point.</source>
      <translation>Chacun avec sa distance au point nouveau.</translation>
    </message>
    <message>
      <source>New point</source>
      <translation>Point nouveau</translation>
    </message>
    <message>
      <source>A point for each solution.</source>
      <translation>Un point par solution.</translation>
    </message>
    <message>
      <source>The known points, each with its measured minus its computed distance.</source>
      <translation>Les points connus, chacun avec sa distance mesurée moins sa distance calculée.</translation>
    </message>
    <message>
      <source>One layer is bent or stretched unevenly, which this model cannot follow. {remedy}. A pair that is left out of the fit is then typically missed by {better_loo_rmse} instead of {loo_rmse}. “Compare models” tries the other methods too.</source>
      <translation>Une couche est courbée ou étirée de façon inégale, ce que ce modèle ne peut pas suivre. {remedy}. Une paire écartée de l'ajustement est alors manquée typiquement de {better_loo_rmse} au lieu de {loo_rmse}. « Comparer les modèles » essaie aussi les autres méthodes.</translation>
    </message>
    <message>
      <source>The pairs are too few to check each other, so a wrong one would not show. Add another pair, well away from the others.</source>
      <translation>Les paires sont trop peu nombreuses pour se contrôler entre elles : une paire fausse ne se verrait pas. Ajoutez-en une, bien à l'écart des autres.</translation>
    </message>
    <message>
      <source>This model does not fit the points, but another does: {rival}. {remedy}. A pair that is left out of the fit is then typically missed by {better_loo_rmse} instead of {loo_rmse}.</source>
      <translation>Ce modèle ne convient pas aux points, mais un autre convient : {rival}. {remedy}. Une paire écartée de l'ajustement est alors manquée typiquement de {better_loo_rmse} au lieu de {loo_rmse}.</translation>
    </message>
    <message>
      <source>Another model fits clearly better: {rival}. {remedy}. A pair that is left out of the fit is then typically missed by {better_loo_rmse} instead of {loo_rmse}.</source>
      <translation>Un autre modèle convient nettement mieux : {rival}. {remedy}. Une paire écartée de l'ajustement est alors manquée typiquement de {better_loo_rmse} au lieu de {loo_rmse}.</translation>
    </message>
    <message>
      <source>“{name}” holds values that are not finite numbers. Correct them.</source>
      <translation>« {name} » contient des valeurs qui ne sont pas des nombres finis. Corrigez-les.</translation>
    </message>
    <message>
      <source>“{name}” has the size {shape} instead of {expected}. Correct it.</source>
      <translation>« {name} » a la taille {shape} au lieu de {expected}. Corrigez-la.</translation>
    </message>
    <message>
      <source>“{name}” cannot be “{value}”. Choose one of: {choices}.</source>
      <translation>« {name} » ne peut pas valoir « {value} ». Choisissez parmi : {choices}.</translation>
    </message>
    <message>
      <source>The matrix is not a rotation. Check its values.</source>
      <translation>La matrice n'est pas une rotation. Vérifiez ses valeurs.</translation>
    </message>
    <message>
      <source>The false alarm rate ({control.false_alarm_rate}) is {value}. Give a probability between 0 and 1, such as 0.05.</source>
      <translation>Le taux de fausse alarme ({control.false_alarm_rate}) vaut {value}. Indiquez une probabilité entre 0 et 1, par exemple 0.05.</translation>
    </message>
    <message>
      <source>The known scale ({control.fixed_scale}) is {value}. Give a positive factor.</source>
      <translation>L'échelle connue ({control.fixed_scale}) vaut {value}. Indiquez un facteur strictement positif.</translation>
    </message>
    <message>
      <source>The height scale ({control.height_scale}) is {value}. Give a positive factor.</source>
      <translation>L'échelle des hauteurs ({control.height_scale}) vaut {value}. Indiquez un facteur positif.</translation>
    </message>
    <message>
      <source>{system}: these IDs are repeated with different coordinates: {ids}. Rename or remove one of each.</source>
      <translation>{system} : ces ID sont répétés avec des coordonnées différentes : {ids}. Renommez ou supprimez les doublons.</translation>
    </message>
    <message>
      <source>Height-only points ({control.height_only_points}) need a fit with heights, and this one is 2D. Give both layers heights, or empty the list.</source>
      <translation>Les points d'appui altimétriques ({control.height_only_points}) exigent un ajustement avec altitudes, et celui-ci est en 2D. Donnez des altitudes aux deux couches ou videz la liste.</translation>
    </message>
    <message>
      <source>These points are listed as height-only, but are plan-only or have no height: {points}. Take them off one list, or give them a height.</source>
      <translation>Ces points sont déclarés altimétriques, mais sont planimétriques ou sans altitude : {points}. Retirez-les de l'une des listes ou donnez-leur une altitude.</translation>
    </message>
    <message>
      <source>The weight is missing or not positive at: {points}. Give each a positive weight; to leave a point out, list it in {control.excluded_points}.</source>
      <translation>Le poids est manquant, nul ou négatif pour : {points}. Donnez à chacun un poids strictement positif ; pour écarter un point, inscrivez-le dans {control.excluded_points}.</translation>
    </message>
    <message>
      <source>{system}: a coordinate is missing or not finite at: {points}. Correct or remove these.</source>
      <translation>{system} : une coordonnée est manquante ou non finie pour : {points}. Corrigez ou supprimez ces points.</translation>
    </message>
    <message>
      <source>Too few control points: this model needs at least {needed} pairs and has {count} ({points}). Add points or choose a simpler model.</source>
      <translation>Trop peu de points d'appui : ce modèle exige au moins {needed} paires et en a {count} ({points}). Ajoutez des points ou choisissez un modèle plus simple.</translation>
    </message>
    <message>
      <source>The points control too few coordinates for the model's {needed} parameters. Add points with both plan and height, or choose a simpler model or dimension.</source>
      <translation>Les points fournissent trop peu de coordonnées pour les {needed} paramètres du modèle. Ajoutez des points connus en planimétrie et en altimétrie, ou choisissez un modèle ou une dimension plus simple.</translation>
    </message>
    <message>
      <source>{system}: the control points coincide ({points}). Check the coordinates, and use points that lie apart.</source>
      <translation>{system} : les points d'appui sont confondus ({points}). Vérifiez les coordonnées et utilisez des points distincts.</translation>
    </message>
    <message>
      <source>{system}: the control points are collinear ({points}): on one line, they leave the model undetermined across it. Add a point off the line.</source>
      <translation>{system} : les points d'appui sont alignés ({points}) et laissent le modèle indéterminé perpendiculairement à leur droite. Ajoutez un point hors de cette droite.</translation>
    </message>
    <message>
      <source>{system}: the control points are coplanar ({points}): in one plane, they leave the model undetermined across it. Add a point off the plane.</source>
      <translation>{system} : les points d'appui sont coplanaires ({points}) et laissent le modèle indéterminé perpendiculairement à leur plan. Ajoutez un point hors de ce plan.</translation>
    </message>
    <message>
      <source>The points ({points}) leave a parameter of this model undetermined, for instance the scale across flat points. Spread them better or choose a simpler model.</source>
      <translation>Les points ({points}) laissent un paramètre de ce modèle indéterminé, par exemple l'échelle perpendiculaire à des points coplanaires. Répartissez-les mieux ou choisissez un modèle plus simple.</translation>
    </message>
    <message>
      <source>{system}: all control points but one lie on a line ({points}). The projective model needs four points of which no three are collinear. Add a point off the line.</source>
      <translation>{system} : tous les points d'appui sauf un sont alignés ({points}). Le modèle projectif demande quatre points dont trois ne sont jamais alignés. Ajoutez un point hors de la droite.</translation>
    </message>
    <message>
      <source>The horizon of the projective fit passes between the control points, with these beyond it: {points}. No photo shows a plane like that. Look for swapped IDs and wrong coordinates.</source>
      <translation>L'horizon de l'ajustement projectif passe entre les points d'appui, et ceux-ci sont au-delà : {points}. Aucune photo ne montre un plan ainsi. Cherchez des identifiants permutés et des coordonnées fausses.</translation>
    </message>
    <message>
      <source>This model transforms only x and y, and cannot fit heights. Give it points with two coordinates, or choose another model.</source>
      <translation>Ce modèle ne transforme que x et y et ne peut pas ajuster les altitudes. Donnez-lui des points à deux coordonnées ou choisissez un autre modèle.</translation>
    </message>
    <message>
      <source>PROJ has no projective operation, so this transformation has no PROJ string. Export it as a triangulation, which PROJ can apply.</source>
      <translation>PROJ n'a pas d'opération projective, cette transformation n'a donc pas de chaîne PROJ. Exportez-la en triangulation, que PROJ sait appliquer.</translation>
    </message>
    <message>
      <source>The axes of the two systems point in different directions, which a model without rotation cannot follow. Choose a model with a rotation, such as the similarity.</source>
      <translation>Les axes des deux systèmes pointent dans des directions différentes, ce qu'un modèle sans rotation ne peut pas suivre. Choisissez un modèle avec rotation, comme la similitude.</translation>
    </message>
    <message>
      <source>{system}: all control points have the same {axis}, so they determine no scale along that axis. Add a point that differs in it, or choose a model with one scale.</source>
      <translation>{system} : tous les points d'appui ont le même {axis} et ne déterminent donc aucune échelle sur cet axe. Ajoutez un point qui en diffère ou choisissez un modèle à une seule échelle.</translation>
    </message>
    <message>
      <source>The best fit shrinks the points to nothing in some direction, so the two layers do not show the same figure. Check the IDs and the coordinates.</source>
      <translation>Le meilleur ajustement écrase complètement les points dans une direction : les deux couches ne représentent donc pas la même figure. Vérifiez les ID et les coordonnées.</translation>
    </message>
    <message>
      <source>The two systems are not mirror images of each other. Switch off “Mirrored” ({control.mirror}).</source>
      <translation>Les deux systèmes ne sont pas en miroir l'un de l'autre. Désactivez « En miroir » ({control.mirror}).</translation>
    </message>
    <message>
      <source>Only a mirrored matrix fits. Switch on “Mirrored” ({control.mirror}).</source>
      <translation>Seule une matrice en miroir convient. Activez « En miroir » ({control.mirror}).</translation>
    </message>
    <message>
      <source>The two systems are mirror images of each other. {cause} Correct the layer, or switch on “Mirrored” ({control.mirror}).</source>
      <translation>Les deux systèmes sont en miroir l'un de l'autre. {cause} Corrigez la couche ou activez « En miroir » ({control.mirror}).</translation>
    </message>
    <message>
      <source>The solver did not converge, so there is no result. Look for swapped IDs and gross errors, or try the default solver or a simpler model.</source>
      <translation>Le solveur n'a pas convergé : il n'y a pas de résultat. Cherchez des ID intervertis et des fautes grossières, ou essayez le solveur par défaut ou un modèle plus simple.</translation>
    </message>
    <message>
      <source>The fit fails because these points are grossly wrong, while the others agree: {points}. Correct them, exclude them ({control.excluded_points}) or choose a robust method ({control.robust_method}).</source>
      <translation>L'ajustement échoue parce que ces points sont grossièrement faux, alors que les autres concordent : {points}. Corrigez-les, excluez-les ({control.excluded_points}) ou choisissez une méthode robuste ({control.robust_method}).</translation>
    </message>
    <message>
      <source>No precision is given, so both systems would be exact. Give a standard deviation ({control.source_sigma} or {control.target_sigma}), fields or a covariance file, or use “Fit Helmert”.</source>
      <translation>Aucune précision n'est indiquée : les deux systèmes seraient exacts. Indiquez un écart-type ({control.source_sigma} ou {control.target_sigma}), des champs ou un fichier de covariance, ou utilisez « Ajuster une transformation de Helmert ».</translation>
    </message>
    <message>
      <source>These points are exact in both systems, at least in one direction: {points}. Give them a standard deviation for every coordinate in one system.</source>
      <translation>Ces points sont exacts dans les deux systèmes, au moins dans une direction : {points}. Donnez-leur un écart-type pour chaque coordonnée dans l'un des systèmes.</translation>
    </message>
    <message>
      <source>{system}: the variance is {value}. Give 0 or a positive number.</source>
      <translation>{system} : la variance vaut {value}. Indiquez 0 ou un nombre positif.</translation>
    </message>
    <message>
      <source>A full covariance matrix for {count} points is above the limit of {limit}. Give the precisions in fields, or use a matrix of the control points alone.</source>
      <translation>Une matrice de covariance complète pour {count} points dépasse la limite de {limit}. Indiquez les précisions dans des champs ou utilisez une matrice des seuls points d'appui.</translation>
    </message>
    <message>
      <source>{system}: the covariance matrix is {shape}, but {count} points need the size {expected}. Give one row for each coordinate of each feature, or label the rows.</source>
      <translation>{system} : la matrice de covariance est de taille {shape}, mais {count} points exigent la taille {expected}. Donnez une ligne par coordonnée de chaque entité, ou étiquetez les lignes.</translation>
    </message>
    <message>
      <source>{system}: the covariances are not positive semi-definite at: {points}. They imply a correlation beyond ±1; check their values and units.</source>
      <translation>{system} : les covariances ne sont pas semi-définies positives pour : {points}. Elles impliquent une corrélation au-delà de ±1 ; vérifiez leurs valeurs et leurs unités.</translation>
    </message>
    <message>
      <source>{system}: the covariance matrix is not positive semi-definite: its cell {cell} is {value}, a negative variance or a correlation beyond ±1. Correct it.</source>
      <translation>{system} : la matrice de covariance n'est pas semi-définie positive : son élément {cell} vaut {value}, soit une variance négative ou une corrélation au-delà de ±1. Corrigez-le.</translation>
    </message>
    <message>
      <source>{system}: the covariance matrix is not symmetric: its cell {cell} is {value}, unlike the mirrored cell. Correct one of them.</source>
      <translation>{system} : la matrice de covariance n'est pas symétrique : son élément {cell} vaut {value} et diffère de son symétrique. Corrigez l'un des deux.</translation>
    </message>
    <message>
      <source>The affine fit mirrors the points. {cause} If that is intended, switch on “Mirrored” ({control.mirror}).</source>
      <translation>L'ajustement affine met les points en miroir. {cause} Si c'est voulu, activez « En miroir » ({control.mirror}).</translation>
    </message>
    <message>
      <source>The projective fit mirrors the points. That is right if the source is in pixels whose rows count downwards: then switch on “Mirrored” ({control.mirror}). Otherwise x and y are probably swapped in one layer.</source>
      <translation>L'ajustement projectif inverse les points en miroir. C'est correct si la source est en pixels dont les lignes sont comptées vers le bas : activez alors « En miroir » ({control.mirror}). Sinon, x et y sont sans doute permutés dans une couche.</translation>
    </message>
    <message>
      <source>All control points but one lie close to a line ({points}), so the perspective is poorly determined. Add a point well off that line.</source>
      <translation>Tous les points d'appui sauf un sont proches d'une droite ({points}), la perspective est donc mal déterminée. Ajoutez un point bien à l'écart de cette droite.</translation>
    </message>
    <message>
      <source>These check points lie beyond the horizon of the projective fit, so they have no transformed position and no residual: {points}. Check their coordinates, or add control points near them.</source>
      <translation>Ces points de contrôle sont au-delà de l'horizon de l'ajustement projectif et n'ont donc ni position transformée ni résidu : {points}. Vérifiez leurs coordonnées ou ajoutez des points d'appui à proximité.</translation>
    </message>
    <message>
      <source>A mirrored fit is far better (RMSE {rmse}). {cause} Correct the layer, or switch on “Mirrored” ({control.mirror}).</source>
      <translation>Un ajustement en miroir est bien meilleur (EMQ {rmse}). {cause} Corrigez la couche ou activez « En miroir » ({control.mirror}).</translation>
    </message>
    <message>
      <source>A fit without mirroring is far better (RMSE {rmse}). Switch off “Mirrored” ({control.mirror}).</source>
      <translation>Un ajustement sans miroir est bien meilleur (EMQ {rmse}). Désactivez « En miroir » ({control.mirror}).</translation>
    </message>
    <message>
      <source>The pairs cannot show whether one layer is a mirror image of the other: they fit about as well either way. {figure}.</source>
      <translation>Les paires ne peuvent pas montrer si une couche est l'image en miroir de l'autre : elles s'ajustent à peu près aussi bien dans les deux cas. {figure}.</translation>
    </message>
    <message>
      <source>The fit turns the points upside down, which is how flat points imitate a mirror. Check whether x and y are swapped in one layer; if that is intended, switch on {control.mirror}.</source>
      <translation>L'ajustement retourne les points sens dessus dessous : c'est ainsi que des points coplanaires imitent un miroir. Vérifiez si x et y sont intervertis dans une couche ; si c'est voulu, activez {control.mirror}.</translation>
    </message>
    <message>
      <source>The two systems are mirror images, probably because x and y are swapped in one of them. {order}. Switch on “Mirrored” ({control.mirror}) only if x and y are really swapped in the data that you will move, or are to be swapped in the result.</source>
      <translation>Les deux systèmes sont en miroir, sans doute parce que x et y sont permutés dans l'un d'eux. {order}. N'activez « En miroir » ({control.mirror}) que si x et y sont vraiment permutés dans les données à déplacer, ou doivent l'être dans le résultat.</translation>
    </message>
    <message>
      <source>The mirrored fit may only make up for swapped axes, and would then be wrong for layers. {order}. The fit then needs no mirroring.</source>
      <translation>Le miroir ne fait peut-être que compenser des axes permutés, et serait alors faux pour des couches. {order}. L'ajustement n'a alors plus besoin de miroir.</translation>
    </message>
    <message>
      <source>“{layer}” is a mirror image, and looks like pixels whose rows count downwards. To georeference the image, switch on “Mirrored” ({control.mirror}). To move features that were traced on it in QGIS, which shows it at y = −row, negate y in these points instead. If they are not pixels, x and y are probably swapped in one layer. {order}.</source>
      <translation>« {layer} » est en miroir et ressemble à des pixels dont les lignes sont comptées vers le bas. Pour géoréférencer l'image, activez « En miroir » ({control.mirror}). Pour déplacer des entités numérisées dessus dans QGIS, qui l'affiche à y = −ligne, changez plutôt le signe de y dans ces points. Si ce ne sont pas des pixels, x et y sont sans doute permutés dans une couche. {order}.</translation>
    </message>
    <message>
      <source>“{layer}” holds degrees, but has no CRS, so they were taken as lengths and the fit is distorted. Give the points their geographic CRS, such as EPSG:4326, and fit again. A list gets a CRS when you import it. {first_angle}.</source>
      <translation>« {layer} » contient des degrés, mais n'a pas de SCR : ils ont été pris pour des longueurs et l'ajustement est déformé. Donnez aux points leur SCR géographique, par exemple EPSG:4326, et refaites l'ajustement. Une liste reçoit son SCR lorsque vous l'importez. {first_angle}.</translation>
    </message>
    <message>
      <source>“{layer}” holds degrees, but has no CRS, so they were taken as lengths. That holds only close to the points. Give them their geographic CRS, such as EPSG:4326, and fit again. A list gets a CRS when you import it. {first_angle}.</source>
      <translation>« {layer} » contient des degrés, mais n'a pas de SCR : ils ont été pris pour des longueurs. Cela ne vaut que près des points. Donnez-leur leur SCR géographique, par exemple EPSG:4326, et refaites l'ajustement. Une liste reçoit son SCR lorsque vous l'importez. {first_angle}.</translation>
    </message>
    <message>
      <source>“{layer}” is drawn in plain longitude and latitude (plate carrée), so it is too wide by the factor 1 / cos(latitude). Fit the similarity in degrees. {to_degrees}.</source>
      <translation>« {layer} » est dessinée directement en longitude et latitude (plate carrée), donc trop large d'un facteur 1 / cos(latitude). Ajustez la similitude en degrés. {to_degrees}.</translation>
    </message>
    <message>
      <source>“{layer}” is drawn in plain longitude and latitude (plate carrée), with a scale of its own for each. Fit the affine model in degrees. {to_degrees}.</source>
      <translation>« {layer} » est dessinée directement en longitude et latitude (plate carrée), avec une échelle propre à chacune. Ajustez le modèle affine en degrés. {to_degrees}.</translation>
    </message>
    <message>
      <source>The scale {scale} is a change of unit from {units}.</source>
      <translation>L'échelle {scale} est une conversion {units}.</translation>
    </message>
    <message>
      <source>The scale {scale} is a change of unit from {units}, although the header of “{layer}” states another unit. The fit does not use the header, which is often left over from a template.</source>
      <translation>L'échelle {scale} est une conversion {units}, bien que l'en-tête de « {layer} » indique une autre unité. L'ajustement n'utilise pas cet en-tête, souvent hérité d'un gabarit.</translation>
    </message>
    <message>
      <source>The scale {scale} looks like a change of unit from {units}, but the CRS of “{layer}” has the unit “{unit}”. Give that layer its true CRS, or none if it has local coordinates.</source>
      <translation>L'échelle {scale} ressemble à une conversion {units}, mais le SCR de « {layer} » a pour unité « {unit} ». Donnez à cette couche son vrai SCR, ou aucun si ses coordonnées sont locales.</translation>
    </message>
    <message>
      <source>The scale is {scale}, but the units of the two CRSs ({names}) call for {value}. One layer is probably not in the unit of its CRS. Give it its true CRS, or none if it has local coordinates.</source>
      <translation>L'échelle est de {scale}, mais les unités des deux SCR ({names}) demandent {value}. Une couche n'est probablement pas dans l'unité de son SCR. Donnez-lui son vrai SCR, ou aucun si ses coordonnées sont locales.</translation>
    </message>
    <message>
      <source>The points suggest a scale of {scale}, like a change of unit from {units}, but this model holds its scale fixed. Use the rigid model with {control.fixed_scale}, or the similarity.</source>
      <translation>Les points suggèrent une échelle de {scale}, comme une conversion {units}, mais ce modèle garde son échelle fixe. Utilisez le modèle rigide avec {control.fixed_scale}, ou la similitude.</translation>
    </message>
    <message>
      <source>The plan scale is {scale}, but heights are only shifted. If the two systems' height units differ too, the heights are wrong: give their ratio as {control.height_scale}.</source>
      <translation>L'échelle planimétrique vaut {scale}, mais les hauteurs sont seulement décalées. Si les unités de hauteur des deux systèmes diffèrent aussi, les hauteurs sont fausses : indiquez leur rapport dans {control.height_scale}.</translation>
    </message>
    <message>
      <source>The points are nearly on one line or in one plane (width to length {ratio}), so the model is weakly determined across it: {across}. Add points further out that way, or choose a simpler model or dimension.</source>
      <translation>Les points sont presque alignés ou coplanaires (rapport largeur/longueur {ratio}) : le modèle est mal déterminé dans la direction transversale, {across}. Ajoutez des points plus écartés dans cette direction, ou choisissez un modèle ou une dimension plus simple.</translation>
    </message>
    <message>
      <source>The systems are tilted, and these points have no height in either: {points}. That can shift their plan residuals by {length}. Give them a rough height.</source>
      <translation>Les systèmes sont inclinés l'un par rapport à l'autre, et ces points n'ont d'altitude dans aucun des deux : {points}. Cela peut décaler leurs résidus planimétriques de {length}. Donnez-leur une altitude approchée.</translation>
    </message>
    <message>
      <source>There is no redundancy: the points only just determine the model, so the zero residuals prove nothing. Add at least one more point.</source>
      <translation>Il n'y a aucune redondance : les points suffisent tout juste à déterminer le modèle, et les résidus nuls ne prouvent rien. Ajoutez au moins un point.</translation>
    </message>
    <message>
      <source>The RMSE of {rmse} is large compared with the size of the site. Either several pairs are wrong, or one layer is not true to scale. Check the pairs and their IDs, or try the high-breakdown method ({control.robust_method}).</source>
      <translation>L'EMQ de {rmse} est grande par rapport à la taille du chantier. Soit plusieurs paires sont fausses, soit une couche n'est pas à l'échelle. Vérifiez les paires et leurs ID, ou essayez la méthode « Haute robustesse » ({control.robust_method}).</translation>
    </message>
    <message>
      <source>The global test failed: the residuals are {sigma0} times as large as the given precisions predict. Look for blunders, a better model or more realistic precisions.</source>
      <translation>Le test global a échoué : les résidus valent {sigma0} fois ce que prévoient les précisions indiquées. Cherchez des fautes, un meilleur modèle ou des précisions plus réalistes.</translation>
    </message>
    <message>
      <source>Suspect points, worst first: {points}. They are still in the fit. Check them, then exclude them ({control.excluded_points}) or choose a robust method ({control.robust_method}).</source>
      <translation>Points suspects, le pire en premier : {points}. Ils participent encore à l'ajustement. Vérifiez-les, puis excluez-les ({control.excluded_points}) ou choisissez une méthode robuste ({control.robust_method}).</translation>
    </message>
    <message>
      <source>Rejected as blunders, worst first: {points}. They are not used in the fit; check their coordinates and IDs.</source>
      <translation>Rejetés comme fautes, le pire en premier : {points}. L'ajustement est calculé sans eux ; vérifiez leurs coordonnées et leurs ID.</translation>
    </message>
    <message>
      <source>These check points miss by more than the fit predicts: {points}. Check them, and distrust the fit in their area.</source>
      <translation>Ces points de contrôle s'écartent plus que ne le prévoit l'ajustement : {points}. Vérifiez-les et méfiez-vous de l'ajustement dans leur secteur.</translation>
    </message>
    <message>
      <source>These points are so poorly checked by the others that a blunder in them could not show: {points}. Add control points near them.</source>
      <translation>Ces points sont si mal contrôlés par les autres qu'une faute y passerait inaperçue : {points}. Ajoutez des points d'appui à proximité.</translation>
    </message>
    <message>
      <source>The heights, unlike the plan, look like a change of unit from {units}. Convert them, or fit plan and height apart with the height scale {scale} ({control.height_scale}).</source>
      <translation>Les hauteurs, contrairement à la planimétrie, évoquent une conversion {units}. Convertissez-les, ou ajustez séparément planimétrie et hauteur avec {scale} comme échelle des hauteurs ({control.height_scale}).</translation>
    </message>
    <message>
      <source>This model does not fit the points, but another does, with an RMSE of {rmse}: {rival}. Choose that model, or find out why the layers differ in shape.</source>
      <translation>Ce modèle ne convient pas aux points, mais un autre convient, avec une EMQ de {rmse} : {rival}. Choisissez-le, ou cherchez pourquoi les couches diffèrent par leur forme.</translation>
    </message>
    <message>
      <source>Another model fits clearly better, with an RMSE of {rmse}: {rival}. Choose it unless you have a reason for this one.</source>
      <translation>Un autre modèle convient nettement mieux, avec une EMQ de {rmse} : {rival}. Choisissez-le, sauf si vous avez une raison de garder celui-ci.</translation>
    </message>
    <message>
      <source>A simpler model is likely to be more accurate with so few pairs: {rival}. {remedy}. A pair that is left out of the fit is then typically missed by {better_loo_rmse} instead of {loo_rmse}.</source>
      <translation>Avec si peu de paires, un modèle plus simple est probablement plus exact : {rival}. {remedy}. Une paire écartée de l'ajustement est alors manquée typiquement de {better_loo_rmse} au lieu de {loo_rmse}.</translation>
    </message>
    <message>
      <source>Neighbouring points have similar residuals (correlation {correlation}), so the network is distorted. “Compare models” names the residual distribution that does best; choose it under {control.distribution} in the fit.</source>
      <translation>Les points voisins ont des résidus semblables (corrélation {correlation}) : le réseau est déformé. « Comparer les modèles » indique la meilleure répartition. Choisissez-la dans l'ajustement, sous {control.distribution}.</translation>
    </message>
    <message>
      <source>Neighbouring points have similar residuals (correlation {correlation}), so the difference of the heights is a curved surface. Use a geoid model, or fit a smaller area.</source>
      <translation>Les points voisins ont des résidus semblables (corrélation {correlation}) : la différence des altitudes est donc une surface courbe. Utilisez un modèle de géoïde, ou ajustez une zone plus petite.</translation>
    </message>
    <message>
      <source>These points miss by more than the tolerance of {value}, worst first: {points}. Check them, or the model.</source>
      <translation>Ces points s'écartent de plus que la tolérance de {value}, le pire en premier : {points}. Vérifiez-les, ou vérifiez le modèle.</translation>
    </message>
    <message>
      <source>The given precisions are far too pessimistic: the points agree to an RMSE of {rmse}, only {sigma0} times what they predict, so the tests would pass a blunder. Give them in the layers' units, not in millimetres, or have their factor estimated ({control.variance_factors}).</source>
      <translation>Les précisions indiquées sont bien trop pessimistes : les points concordent avec une EMQ de {rmse}, soit seulement {sigma0} fois ce qu'elles prévoient, si bien que les tests laisseraient passer une faute. Indiquez-les dans les unités des couches, non en millimètres, ou faites estimer leur facteur ({control.variance_factors}).</translation>
    </message>
    <message>
      <source>Suspect points, worst first: {points}. They are still in the fit, and disagree with the others, which agree to an RMSE of {rmse}. Look for swapped IDs, then exclude them ({control.excluded_points}) or choose the high-breakdown method ({control.robust_method}).</source>
      <translation>Points suspects, le pire en premier : {points}. Ils participent encore à l'ajustement et contredisent les autres, qui concordent avec une EMQ de {rmse}. Cherchez des ID intervertis, puis excluez ces points ({control.excluded_points}) ou choisissez la méthode à haute robustesse ({control.robust_method}).</translation>
    </message>
    <message>
      <source>Suspect points, worst first: {points}. Even with less weight they pull the fit away. Exclude them ({control.excluded_points}) or choose the high-breakdown method ({control.robust_method}).</source>
      <translation>Points suspects, le pire en premier : {points}. Même avec un poids réduit, ils faussent l'ajustement. Excluez-les ({control.excluded_points}) ou choisissez la méthode à haute robustesse ({control.robust_method}).</translation>
    </message>
    <message>
      <source>Weakened as blunders, worst first: {points}. They hardly affect the fit; check their coordinates and IDs.</source>
      <translation>Atténués comme fautes, le pire en premier : {points}. Ils n'influencent guère l'ajustement ; vérifiez leurs coordonnées et leurs ID.</translation>
    </message>
    <message>
      <source>These points stand out from the others, but are within the tolerance: {points}. Leaving them out would move the result by up to {shift}.</source>
      <translation>Ces points se distinguent des autres, mais restent dans la tolérance : {points}. Les écarter déplacerait le résultat de {shift} au plus.</translation>
    </message>
    <message>
      <source>These points stand out from the others: {points}. Leaving them out would move the result by only {shift}, which is within its accuracy. Check them if you can, or exclude them ({control.excluded_points}).</source>
      <translation>Ces points se distinguent des autres : {points}. Les écarter ne déplacerait le résultat que de {shift}, ce qui reste dans sa précision. Vérifiez-les si possible, ou excluez-les ({control.excluded_points}).</translation>
    </message>
    <message>
      <source>These check points miss by up to {miss}, which is more than the fit predicts: {points}. As control points they would move the result by only {shift}. Check them if you can.</source>
      <translation>Ces points de contrôle s'écartent de {miss} au plus, davantage que ne le prévoit l'ajustement : {points}. Comme points d'appui, ils ne déplaceraient le résultat que de {shift}. Vérifiez-les si possible.</translation>
    </message>
    <message>
      <source>The global test failed, but passes without the points that stand out.</source>
      <translation>Le test global a échoué, mais il réussit sans les points qui se distinguent.</translation>
    </message>
    <message>
      <source>These points fit each other's targets, so their IDs are probably swapped: {points}. Correct them and fit again.</source>
      <translation>Ces points correspondent chacun à la cible d'un autre, leurs identifiants sont donc sans doute intervertis : {points}. Corrigez-les et refaites l'ajustement.</translation>
    </message>
    <message>
      <source>The accuracy of {accuracy} does not meet the tolerance of {value}. Add pairs around the edge of the area, or measure them more precisely.</source>
      <translation>La précision de {accuracy} ne respecte pas la tolérance de {value}. Ajoutez des paires sur le pourtour de la zone, ou mesurez-les plus précisément.</translation>
    </message>
    <message>
      <source>The control points cover only a small part of the source. The accuracy is {inner} among them, but {accuracy} at the far side. Add a pair there.</source>
      <translation>Les points d'appui ne couvrent qu'une petite partie de la source. La précision est de {inner} entre eux, mais de {accuracy} du côté opposé. Ajoutez-y une paire.</translation>
    </message>
    <message>
      <source>The pairs disagree by {rmse} (RMSE), which is much for so few on a site of this size. One of them may be wrong. Check them, and add more.</source>
      <translation>Les paires divergent de {rmse} (EMQ), ce qui est beaucoup pour un si petit nombre sur un site de cette taille. L'une d'elles est peut-être fausse. Vérifiez-les et ajoutez-en d'autres.</translation>
    </message>
    <message>
      <source>The horizon of the projective fit crosses the extent of the source, and the errors grow without bound towards it. Trust the result only among the control points.</source>
      <translation>L'horizon de l'ajustement projectif traverse l'emprise de la source, et les erreurs croissent sans limite à son approche. Ne vous fiez au résultat qu'entre les points d'appui.</translation>
    </message>
    <message>
      <source>As many as {count} points count as blunders and only {rest} remain, so their agreement proves little. Check the model, the IDs and any given precisions.</source>
      <translation>Pas moins de {count} points comptent comme fautes et il n'en reste que {rest} : leur concordance prouve peu. Vérifiez le modèle, les ID et les éventuelles précisions indiquées.</translation>
    </message>
    <message>
      <source>The points cannot separate the variance of the heights from that of the plan, so one factor serves both. Add points with heights.</source>
      <translation>Ces points ne permettent pas de distinguer la variance des hauteurs de celle de la planimétrie : un seul facteur sert aux deux. Ajoutez des points avec des hauteurs.</translation>
    </message>
    <message>
      <source>The chosen solver is not available for this model or these precisions, so the default solver was used. It finds the same minimum.</source>
      <translation>Le solveur choisi ne traite pas ce modèle ou ces précisions : le solveur par défaut a été utilisé. Il trouve le même minimum.</translation>
    </message>
    <message>
      <source>They are up to {miss} off, and move the result by up to {shift}.</source>
      <translation>Ils s'écartent de {miss} au plus et déplacent le résultat de {shift} au plus.</translation>
    </message>
    <message>
      <source>These points would do for: {models}.</source>
      <translation>Ces points suffiraient pour : {models}.</translation>
    </message>
    <message>
      <source>in height</source>
      <translation>en hauteur</translation>
    </message>
    <message>
      <source>{compass}, at the bearing {bearing}°</source>
      <translation>{compass}, au gisement {bearing}°</translation>
    </message>
    <message>
      <source>{items} and {count} more</source>
      <translation>{items} et {count} de plus</translation>
    </message>
    <message>
      <source>{system}: matching needs at least {least} different points (found: {count}). Add points, or pair these by their IDs with “Fit Helmert”.</source>
      <translation>{system} : l'appariement demande au moins {least} points différents (trouvés : {count}). Ajoutez des points, ou appariez ceux-ci par leurs ID avec « Ajuster une transformation de Helmert ».</translation>
    </message>
    <message>
      <source>{system}: there are more than {limit} different points, which is the limit for matching. Take only those around the site.</source>
      <translation>{system} : il y a plus de {limit} points différents, ce qui est la limite de l'appariement. Ne prenez que ceux autour du site.</translation>
    </message>
    <message>
      <source>No match was found that chance could not explain. At best, {first} of {count} points agree, with an RMSE of {rms} target units, and in another position {second}. Check that the layers show the same site and share at least five points, in more than one building, and leave out what only one of them shows. If the points are rough, set the tolerance ({control.tolerance}) to about three times their error. A rough transformation ({control.initial_transformation}) from two pairs finds the others even if they are few.</source>
      <translation>Aucun appariement que le hasard ne puisse expliquer n'a été trouvé. Au mieux, {first} points sur {count} concordent, avec une EMQ de {rms} unités de la cible, et {second} dans une autre position. Vérifiez que les couches montrent le même lieu et partagent au moins cinq points, sur plus d'un bâtiment, et écartez ce qu'une seule d'elles montre. Si les points sont imprécis, réglez la tolérance ({control.tolerance}) à environ trois fois leur erreur. Une transformation approchée ({control.initial_transformation}) issue de deux paires trouve les autres même s'ils sont peu nombreux.</translation>
    </message>
    <message>
      <source>The match is ambiguous: one transformation gives {first} pairs and a different one {second}, as happens on a regular grid, with similar houses or with a symmetric building. Give a rough transformation ({control.initial_transformation}), fitted from two pairs, to say which is meant.</source>
      <translation>L'appariement est ambigu : une transformation donne {first} paires et une autre {second}, comme sur une grille régulière, avec des maisons semblables ou un bâtiment symétrique. Donnez une transformation approchée ({control.initial_transformation}), ajustée sur deux paires, pour indiquer laquelle est voulue.</translation>
    </message>
    <message>
      <source>The points match only as mirror images. Check whether x and y are swapped in one layer. If one system is left-handed, switch on Mirrored ({control.mirror}).</source>
      <translation>Les points ne concordent qu'en miroir. Vérifiez si x et y sont permutés dans une couche. Si un système est indirect, activez « En miroir » ({control.mirror}).</translation>
    </message>
    <message>
      <source>The points match only if they are not mirrored. Switch off Mirrored ({control.mirror}).</source>
      <translation>Les points ne concordent que sans miroir. Désactivez « En miroir » ({control.mirror}).</translation>
    </message>
    <message>
      <source>The points do not match under this model ({control.model}), but they do under the similarity, at a scale of {scale} and a rotation of {turn}°. Choose that, or the rigid model with its known scale ({control.fixed_scale}).</source>
      <translation>Les points ne concordent pas avec ce modèle ({control.model}), mais bien avec la similitude, à l'échelle {scale} et avec une rotation de {turn}°. Choisissez-la, ou le modèle rigide avec son échelle connue ({control.fixed_scale}).</translation>
    </message>
    <message>
      <source>No match that chance could not explain was found near the rough transformation ({control.initial_transformation}). At best, {first} of {count} points agree there, with an RMSE of {rms} target units. Check its pairs, and that it leads from the source to the target. If the points are rough, set the tolerance ({control.tolerance}) to about three times their error.</source>
      <translation>Aucun appariement que le hasard ne puisse expliquer n'a été trouvé près de la transformation approchée ({control.initial_transformation}). Au mieux, {first} points sur {count} y concordent, avec une EMQ de {rms} unités de la cible. Vérifiez ses paires, et qu'elle mène de la source à la cible. Si les points sont imprécis, réglez la tolérance ({control.tolerance}) à environ trois fois leur erreur.</translation>
    </message>
    <message>
      <source>The match is ambiguous: the rough transformation ({control.initial_transformation}) lies between two that fit about equally well. Make it more exact.</source>
      <translation>L'appariement est ambigu : la transformation approchée ({control.initial_transformation}) se trouve entre deux qui conviennent à peu près autant. Rendez-la plus exacte.</translation>
    </message>
    <message>
      <source>Mirrored ({control.mirror}) and the rough transformation ({control.initial_transformation}) disagree on whether one system is a mirror image. Make them agree.</source>
      <translation>« En miroir » ({control.mirror}) et la transformation approchée ({control.initial_transformation}) se contredisent sur le fait qu'un système soit en miroir. Mettez-les d'accord.</translation>
    </message>
    <message>
      <source>The points match, but only within {needed}, and most pairs miss the tolerance ({control.tolerance}) of {given}. Raise it, or set it to 0 to have it estimated.</source>
      <translation>Les points concordent, mais seulement à {needed} près, et la plupart des paires dépassent la tolérance ({control.tolerance}) de {given}. Augmentez-la, ou mettez-la à 0 pour la faire estimer.</translation>
    </message>
    <message>
      <source>Nothing matches near the rough transformation ({control.initial_transformation}). This match was found without it, about {distance} target units away. Check that it leads from the source to the target.</source>
      <translation>Rien ne concorde près de la transformation approchée ({control.initial_transformation}). Cet appariement a été trouvé sans elle, à environ {distance} unités de la cible. Vérifiez qu'elle mène de la source à la cible.</translation>
    </message>
    <message>
      <source>The tolerance ({control.tolerance}) leaves out {count} pairs that match within {needed}, so the residuals look better than the points are.</source>
      <translation>La tolérance ({control.tolerance}) écarte {count} paires qui concordent à {needed} près ; les résidus paraissent donc meilleurs que ne le sont les points.</translation>
    </message>
    <message>
      <source>The points match within {needed}. The wider tolerance ({control.tolerance}) adds {count} pairs, which may be chance.</source>
      <translation>Les points concordent à {needed} près. La tolérance plus large ({control.tolerance}) ajoute {count} paires, peut-être dues au hasard.</translation>
    </message>
    <message>
      <source>Another alignment, {distance} target units away, fits about as well, as happens in a row of similar houses. This one was chosen by the rough transformation ({control.initial_transformation}). Check on the map that it is not off by a house.</source>
      <translation>Un autre calage, à {distance} unités de la cible, convient à peu près aussi bien, comme dans une rangée de maisons semblables. Celui-ci a été choisi d'après la transformation approchée ({control.initial_transformation}). Vérifiez sur la carte qu'il n'est pas décalé d'une maison.</translation>
    </message>
    <message>
      <source>{system}: there is no closed outline with an area. Matching by shapes needs polygons or closed lines.</source>
      <translation>{system} : il n'y a aucun contour fermé ayant une surface. L'appariement par formes nécessite des polygones ou des lignes fermées.</translation>
    </message>
    <message>
      <source>{system}: there are more than {limit} outlines, which is the limit for matching. Take only those around the site.</source>
      <translation>{system} : il y a plus de {limit} contours, ce qui est la limite pour l'appariement. Ne prenez que ceux autour du site.</translation>
    </message>
    <message>
      <source>No outline of one layer could be laid on a similar one of the other. Check that the layers show the same site, and that the model ({control.model}) allows for their scale and rotation.</source>
      <translation>Aucun contour d'une couche n'a pu être superposé à un contour semblable de l'autre. Vérifiez que les couches montrent le même lieu et que le modèle ({control.model}) admet leur échelle et leur rotation.</translation>
    </message>
    <message>
      <source>No match of the outlines was found that chance could not explain. At best, {first} of {count} outlines agree, with an RMSE of {rms} target units, but in a different position {second} agree, with {second_rms}. Check that the layers show the same site, and include more buildings: five separate ones are usually enough. A rough transformation ({control.initial_transformation}) from two pairs helps with fewer, and a wider tolerance ({control.tolerance}) with maps that differ by several metres.</source>
      <translation>Aucun appariement des contours n'a été trouvé que le hasard ne puisse expliquer. Au mieux, {first} contours sur {count} concordent, avec une EMQ de {rms} unités de la cible, mais dans une autre position {second} concordent, avec {second_rms}. Vérifiez que les couches montrent le même lieu et incluez plus de bâtiments : cinq bâtiments isolés suffisent en général. Une transformation approchée ({control.initial_transformation}) issue de deux paires aide s'il y en a moins, et une tolérance plus large ({control.tolerance}) si les cartes diffèrent de plusieurs mètres.</translation>
    </message>
    <message>
      <source>No match of the outlines that chance could not explain was found, near the rough transformation ({control.initial_transformation}) or elsewhere. At best, {first} of {count} outlines agree, with an RMSE of {rms} target units, but in a different position {second} agree, with {second_rms}. Check that the rough transformation leads from the source to the target, and include more buildings.</source>
      <translation>Aucun appariement des contours que le hasard ne puisse expliquer n'a été trouvé, ni près de la transformation approchée ({control.initial_transformation}) ni ailleurs. Au mieux, {first} contours sur {count} concordent, avec une EMQ de {rms} unités de la cible, mais dans une autre position {second} concordent, avec {second_rms}. Vérifiez que la transformation approchée mène de la source à la cible, et incluez plus de bâtiments.</translation>
    </message>
    <message>
      <source>The match is ambiguous: in one position {first} of {count} outlines agree, with an RMSE of {rms} target units, and in a different one {second}, with {second_rms}. This happens with similar houses or a symmetric building. Include buildings that differ from the others, or give a rough transformation ({control.initial_transformation}), fitted from two pairs, to say which is meant.</source>
      <translation>L'appariement est ambigu : dans une position, {first} contours sur {count} concordent, avec une EMQ de {rms} unités de la cible, et dans une autre {second}, avec {second_rms}. Cela arrive avec des maisons semblables ou un bâtiment symétrique. Incluez des bâtiments qui diffèrent des autres, ou donnez une transformation approchée ({control.initial_transformation}), ajustée sur deux paires, pour indiquer laquelle est voulue.</translation>
    </message>
    <message>
      <source>{count} outlines match, but they have fewer than three corners or centroids in common, which is too few for a fit that can be checked. Include more buildings.</source>
      <translation>{count} contours concordent, mais ils ont moins de trois coins ou centroïdes en commun, ce qui est trop peu pour un ajustement contrôlable. Incluez plus de bâtiments.</translation>
    </message>
    <message>
      <source>{system}: outlines with a coordinate that is not a finite number were left out ({count}).</source>
      <translation>{system} : les contours dont une coordonnée n'est pas un nombre fini ont été écartés ({count}).</translation>
    </message>
    <message>
      <source>The file's format is {format}, and it holds no list of coordinates that can be read. Export the points' coordinates from the program that wrote it, or add the file to QGIS as a layer.</source>
      <translation>Le fichier est au format {format} et ne contient aucune liste de coordonnées lisible. Exportez les coordonnées des points depuis le programme qui l’a écrit, ou ajoutez le fichier à QGIS comme couche.</translation>
    </message>
    <message>
      <source>Line {line}: “{text}” does not follow the format {format}. Correct the line, or export the file again.</source>
      <translation>Ligne {line} : « {text} » ne respecte pas le format {format}. Corrigez la ligne ou exportez à nouveau le fichier.</translation>
    </message>
    <message>
      <source>Line {line}: “{text}” gives no known unit of length. Export the file again, in metres or feet.</source>
      <translation>Ligne {line} : « {text} » n’indique aucune unité de longueur connue. Exportez à nouveau le fichier, en mètres ou en pieds.</translation>
    </message>
    <message>
      <source>At line {line} the CRS or the unit changes from {first} to {second}. Split the file, so that each part has only one.</source>
      <translation>À la ligne {line}, le SCR ou l’unité passe de {first} à {second}. Scindez le fichier pour que chaque partie n’en ait qu’un.</translation>
    </message>
    <message>
      <source>The XML is damaged or cut short at line {line}. Export the file again.</source>
      <translation>Le XML est endommagé ou tronqué à la ligne {line}. Exportez à nouveau le fichier.</translation>
    </message>
    <message>
      <source>The XML has definitions of its own (DOCTYPE), which are not read, for safety. Export the file without them.</source>
      <translation>Le XML contient ses propres définitions (DOCTYPE), qui ne sont pas lues, par sécurité. Exportez le fichier sans elles.</translation>
    </message>
    <message>
      <source>This format has no columns, so {control.columns} is ignored.</source>
      <translation>Ce format n'a pas de colonnes ; {control.columns} est donc ignoré.</translation>
    </message>
    <message>
      <source>These lines were left out, since they are observations or comments, or lack a position: {lines}. If you need them, export them as points with coordinates.</source>
      <translation>Ces lignes ont été écartées, car ce sont des observations ou des commentaires, ou elles n’ont pas de position : {lines}. Si vous en avez besoin, exportez-les comme points avec coordonnées.</translation>
    </message>
    <message>
      <source>In these lines the sizes of the numbers contradict the file's order of the axes: {lines}. The first was read as east {east}, north {north}. If that is wrong, import the file with {control.columns}: x,y for east first, or y,x for north first.</source>
      <translation>Dans ces lignes, la grandeur des nombres contredit l’ordre des axes du fichier : {lines}. La première a été lue comme est {east}, nord {north}. Si c’est faux, importez le fichier avec {control.columns} : x,y pour l’est d’abord, ou y,x pour le nord d’abord.</translation>
    </message>
    <message>
      <source>This is a point cloud, which the plugin neither reads nor moves. To move it, export the transformation as a 4×4 matrix (helmert:export), and give that to PDAL's filters.transformation or to CloudCompare. To use points of it in a fit, pick them and save them as a text file.</source>
      <translation>Ceci est un nuage de points, que l’extension ne lit ni ne déplace. Pour le déplacer, exportez la transformation en matrice 4×4 (helmert:export) et donnez-la à filters.transformation de PDAL ou à CloudCompare. Pour en utiliser des points dans un ajustement, relevez-les et enregistrez-les dans un fichier texte.</translation>
    </message>
    <message>
      <source>Line {line} gives a position within the grid square “{text}”, which cannot be read. Enter the control points as longitudes and latitudes, and save the file again.</source>
      <translation>La ligne {line} donne une position dans le carré « {text} » du quadrillage, qui ne peut pas être lue. Saisissez les points d'appui en longitudes et latitudes, puis enregistrez de nouveau le fichier.</translation>
    </message>
    <message>
      <source>These lines start with * and were read as points: {lines}. To make one a comment, put a space after the *.</source>
      <translation>Ces lignes commencent par * et ont été lues comme des points : {lines}. Pour en faire un commentaire, mettez une espace après le *.</translation>
    </message>
    <message>
      <source>The longitudes and latitudes were converted to the projection in which the map is drawn.</source>
      <translation>Les longitudes et latitudes ont été converties dans la projection dans laquelle la carte est dessinée.</translation>
    </message>
    <message>
      <source>The file gives its control points in “{old}” but its CRS in “{new}”, so they were converted. If that is wrong, correct the unit in the file.</source>
      <translation>Le fichier donne ses points d'appui en « {old} » mais son SCR en « {new} » ; ils ont donc été convertis. Si c’est faux, corrigez l’unité dans le fichier.</translation>
    </message>
    <message>
      <source>The file calls its CRS “{text}”, which is not recognised, so the points have none. If they need one, import the file with a CRS.</source>
      <translation>Le fichier nomme son SCR « {text} », qui n’est pas reconnu ; les points n’en ont donc pas. S’il leur en faut un, importez le fichier avec un SCR.</translation>
    </message>
    <message>
      <source>A coordinate or height is missing or not finite at: {points}. Correct it, or remove the point.</source>
      <translation>Une coordonnée ou une altitude est manquante ou non finie pour : {points}. Corrigez-la ou supprimez le point.</translation>
    </message>
    <message>
      <source>At least {needed} points are needed, and there are {count}. Add more.</source>
      <translation>Il faut au moins {needed} points, et il y en a {count}. Ajoutez-en.</translation>
    </message>
    <message>
      <source>The points all coincide. Add points elsewhere.</source>
      <translation>Tous les points sont confondus. Ajoutez des points ailleurs.</translation>
    </message>
    <message>
      <source>The points are collinear: they all lie on one line. Add a point well off that line.</source>
      <translation>Les points sont tous alignés sur une même droite. Ajoutez un point nettement hors de cette droite.</translation>
    </message>
    <message>
      <source>The points are coplanar: they all lie in one plane. Add a point well off that plane, or fit a circle.</source>
      <translation>Les points sont tous dans un même plan. Ajoutez un point nettement hors de ce plan, ou ajustez un cercle.</translation>
    </message>
    <message>
      <source>The points are nearly collinear, about {width} off one line, so small errors change the result greatly. Add a point well off that line.</source>
      <translation>Les points sont presque alignés, à environ {width} d'une même droite : de petites erreurs changent beaucoup le résultat. Ajoutez un point nettement hors de cette droite.</translation>
    </message>
    <message>
      <source>The points are nearly coplanar, about {width} off one plane, so small errors change the result greatly. Add a point well off that plane.</source>
      <translation>Les points sont presque coplanaires, à environ {width} d'un même plan : de petites erreurs changent beaucoup le résultat. Ajoutez un point nettement hors de ce plan.</translation>
    </message>
    <message>
      <source>The fit does not converge: these points hardly determine it. Spread them more widely, and check them for blunders.</source>
      <translation>L'ajustement ne converge pas : ces points le déterminent à peine. Répartissez-les plus largement et cherchez-y des fautes.</translation>
    </message>
    <message>
      <source>The points show no curvature. Fit a line or a plane, or measure more of the shape.</source>
      <translation>Les points ne présentent aucune courbure. Ajustez une droite ou un plan, ou levez une plus grande partie de la forme.</translation>
    </message>
    <message>
      <source>The points lie {rmse} from the shape on average, which is large compared with their extent. Check the choice of shape, and look for stray points.</source>
      <translation>Les points sont en moyenne à {rmse} de la forme, ce qui est beaucoup pour leur étendue. Vérifiez le choix de la forme et cherchez des points parasites.</translation>
    </message>
    <message>
      <source>The radius is poorly determined: {value} ± {sigma}. Measure more of the shape.</source>
      <translation>Le rayon est mal déterminé : {value} ± {sigma}. Levez une plus grande partie de la forme.</translation>
    </message>
    <message>
      <source>A cylinder needs at least 3 points on its side, and there are {count}. Add more, or correct the parts.</source>
      <translation>Un cylindre exige au moins 3 points sur sa paroi, et il y en a {count}. Ajoutez-en ou corrigez les parties.</translation>
    </message>
    <message>
      <source>These points do not determine one cylinder. Add points around and along the side, or three on the base.</source>
      <translation>Ces points ne déterminent pas un cylindre unique. Ajoutez des points autour et le long de la paroi, ou trois sur la base.</translation>
    </message>
    <message>
      <source>Different cylinders fit these points about equally well, with the radii {radii}. The first is given and may be the wrong one: add more points.</source>
      <translation>Plusieurs cylindres, de rayons {radii}, s'ajustent à peu près aussi bien sur ces points. Le premier est retenu et n'est peut-être pas le bon : ajoutez des points.</translation>
    </message>
    <message>
      <source>Five points lie on at least two cylinders, and this may be the wrong one. Add more points.</source>
      <translation>Cinq points se trouvent sur au moins deux cylindres, et celui-ci peut être le mauvais. Ajoutez des points.</translation>
    </message>
    <message>
      <source>The points barely fix the direction of the cylinder's axis. Add points further along it.</source>
      <translation>Les points fixent à peine la direction de l'axe du cylindre. Ajoutez des points plus loin le long de cet axe.</translation>
    </message>
    <message>
      <source>The line is parallel to the plane, so they have no single common point. Check both layers.</source>
      <translation>La droite est parallèle au plan : ils n'ont pas de point commun unique. Vérifiez les deux couches.</translation>
    </message>
    <message>
      <source>The planes are parallel, so they have no common line. Check both layers.</source>
      <translation>Les plans sont parallèles : ils n'ont pas de droite commune. Vérifiez les deux couches.</translation>
    </message>
    <message>
      <source>The two shapes are nearly parallel: an error in either moves the result {gain} times as far.</source>
      <translation>Les deux formes sont presque parallèles : une erreur sur l'une ou l'autre est amplifiée {gain} fois dans le résultat.</translation>
    </message>
    <message>
      <source>The direction or the zenith angle is missing at: {points}. Fill it in, or remove the row.</source>
      <translation>La direction ou l'angle zénithal manque pour : {points}. Complétez ou supprimez la ligne.</translation>
    </message>
    <message>
      <source>An angle is beyond a full circle at: {points}. Check the angle unit ({control.angle_unit}).</source>
      <translation>Un angle dépasse un tour complet pour : {points}. Vérifiez l'unité d'angle ({control.angle_unit}).</translation>
    </message>
    <message>
      <source>The zenith angle is negative at: {points}. Count it from straight up, not from the horizon.</source>
      <translation>L'angle zénithal est négatif pour : {points}. Comptez-le à partir du zénith, et non de l'horizon.</translation>
    </message>
    <message>
      <source>The distance is missing, negative or infinite at: {points}. Correct it, or remove the row.</source>
      <translation>La distance est manquante, négative ou infinie pour : {points}. Corrigez-la ou supprimez la ligne.</translation>
    </message>
    <message>
      <source>The distance is 0, which puts the point at the station, at: {points}. If none was measured, empty the field.</source>
      <translation>La distance vaut 0, ce qui place le point sur la station, pour : {points}. Si aucune distance n'a été mesurée, videz le champ.</translation>
    </message>
    <message>
      <source>These sights have no distance, and got no geometry: {points}. Give the plane that they end on ({control.sight_plane}).</source>
      <translation>Ces visées n'ont pas de distance et restent sans géométrie : {points}. Indiquez le plan sur lequel elles aboutissent ({control.sight_plane}).</translation>
    </message>
    <message>
      <source>These sights are parallel to the plane and never meet it: {points}. Measure their distances, or sight from another station.</source>
      <translation>Ces visées sont parallèles au plan et ne le coupent jamais : {points}. Mesurez leurs distances ou visez depuis une autre station.</translation>
    </message>
    <message>
      <source>These sights point away from the plane: {points}. Check the station, the orientation and the angle unit.</source>
      <translation>Ces visées s'éloignent du plan : {points}. Vérifiez la station, l'orientation et l'unité d'angle.</translation>
    </message>
    <message>
      <source>These sights are nearly parallel to the plane, so small errors move their points far: {points}.</source>
      <translation>Ces visées sont presque parallèles au plan, si bien que de petites erreurs déplacent beaucoup leurs points : {points}.</translation>
    </message>
    <message>
      <source>The spheres around the known points do not meet: the distances are about {gap} too short or too long. Check them and their unit.</source>
      <translation>Les sphères autour des points connus ne se coupent pas : les distances sont trop courtes ou trop longues d'environ {gap}. Vérifiez-les, ainsi que leur unité.</translation>
    </message>
    <message>
      <source>The spheres only touch: the new point lies in the plane or line of the known points, and is undetermined across it. Add a known point off it.</source>
      <translation>Les sphères sont seulement tangentes : le point nouveau est dans le plan ou sur la droite des points connus, et reste indéterminé perpendiculairement. Ajoutez un point connu hors de ce plan ou de cette droite.</translation>
    </message>
    <message>
      <source>The geometry is weak: an error in a distance moves the new point up to {gain} times as far. Add a known point in another direction.</source>
      <translation>La configuration est défavorable : une erreur sur une distance est amplifiée jusqu'à {gain} fois sur le point nouveau. Ajoutez un point connu dans une autre direction.</translation>
    </message>
    <message>
      <source>The distances do not meet in one point, and miss it by {rmse} on average. Look for a blunder in the residuals.</source>
      <translation>Les distances ne concourent pas en un point et s'en écartent de {rmse} en moyenne. Cherchez une faute dans les résidus.</translation>
    </message>
    <message>
      <source>The known points lie in one plane or line, so the new point may be on either side. Both solutions are given.</source>
      <translation>Les points connus sont coplanaires ou alignés : le point nouveau peut être d'un côté ou de l'autre. Les deux solutions sont données.</translation>
    </message>
    <message>
      <source>Another position fits about as well: {place}. To tell them apart, add a known point off the plane or line of the others.</source>
      <translation>Une autre position convient à peu près aussi bien : {place}. Pour les départager, ajoutez un point connu hors du plan ou de la droite des autres.</translation>
    </message>
    <message>
      <source>Probably x and y are swapped in one layer.</source>
      <translation>x et y sont probablement intervertis dans l'une des couches.</translation>
    </message>
    <message>
      <source>Probably y counts downwards in one layer, as the rows of an image do.</source>
      <translation>Il est probable que y soit compté vers le bas dans une couche, comme les lignes d'une image.</translation>
    </message>
    <message>
      <source>Probably one layer counts its heights downwards.</source>
      <translation>L'une des couches compte probablement ses altitudes vers le bas.</translation>
    </message>
    <message>
      <source>They lie along one line, so everything beside it could land on the wrong side. Add a pair well away from the line</source>
      <translation>Elles sont alignées, si bien que tout ce qui borde cette ligne pourrait se retrouver du mauvais côté. Ajoutez une paire bien à l'écart de la ligne</translation>
    </message>
    <message>
      <source>They lie in one plane, so everything outside it could land on the wrong side. Add a pair well away from the plane</source>
      <translation>Elles sont dans un même plan, si bien que tout ce qui en sort pourrait se retrouver du mauvais côté. Ajoutez une paire bien à l'écart du plan</translation>
    </message>
    <message>
      <source>Choose it under {control.model}</source>
      <translation>Choisissez-le sous {control.model}</translation>
    </message>
    <message>
      <source>Choose it under {control.dimension}</source>
      <translation>Choisissez-le sous {control.dimension}</translation>
    </message>
    <message>
      <source>Choose it under {control.model} and {control.dimension}</source>
      <translation>Choisissez-le sous {control.model} et {control.dimension}</translation>
    </message>
    <message>
      <source>Fit with “Polynomial of degree 2” under {control.distribution}</source>
      <translation>Ajustez avec « Polynôme de degré 2 » sous {control.distribution}</translation>
    </message>
    <message>
      <source>Fit with “Polynomial of degree 3” under {control.distribution}</source>
      <translation>Ajustez avec « Polynôme de degré 3 » sous {control.distribution}</translation>
    </message>
    <message>
      <source>Fit with “Thin-plate spline” under {control.distribution}</source>
      <translation>Ajustez avec « Spline de plaque mince » sous {control.distribution}</translation>
    </message>
    <message>
      <source>Swap them back in that layer</source>
      <translation>Rétablissez leur ordre dans cette couche</translation>
    </message>
    <message>
      <source>The source list does not state its axis order: if it has north first, choose that in {control.source_axes}</source>
      <translation>La liste source n'indique pas l'ordre de ses axes : si le nord est en premier, choisissez-le dans {control.source_axes}</translation>
    </message>
    <message>
      <source>The target list does not state its axis order: if it has north first, choose that in {control.target_axes}</source>
      <translation>La liste cible n'indique pas l'ordre de ses axes : si le nord est en premier, choisissez-le dans {control.target_axes}</translation>
    </message>
    <message>
      <source>Neither list states its axis order: choose each one's in {control.source_axes} and {control.target_axes}</source>
      <translation>Aucune des listes n'indique l'ordre de ses axes : choisissez celui de chacune dans {control.source_axes} et {control.target_axes}</translation>
    </message>
    <message>
      <source>The longitude comes first</source>
      <translation>La longitude est en premier</translation>
    </message>
    <message>
      <source>The latitude comes first, so import them with north first ({control.axes})</source>
      <translation>La latitude est en premier : importez-les donc avec le nord en premier ({control.axes})</translation>
    </message>
    <message>
      <source>To do so, set the space to layer coordinates ({control.layer_space})</source>
      <translation>Pour cela, réglez l'espace de calcul sur les coordonnées de la couche ({control.layer_space})</translation>
    </message>
    <message>
      <source>To do so, reproject the source points to a geographic CRS, and set the space to layer coordinates ({control.layer_space})</source>
      <translation>Pour cela, reprojetez les points source dans un SCR géographique et réglez l'espace de calcul sur les coordonnées de la couche ({control.layer_space})</translation>
    </message>
    <message>
      <source>To do so, choose a geographic CRS such as EPSG:4326 in {control.target_crs}, and set the space to layer coordinates ({control.layer_space})</source>
      <translation>Pour cela, choisissez un SCR géographique tel que EPSG:4326 dans {control.target_crs} et réglez l'espace de calcul sur les coordonnées de la couche ({control.layer_space})</translation>
    </message>
    <message>
      <source>feet to metres</source>
      <translation>de pieds en mètres</translation>
    </message>
    <message>
      <source>metres to feet</source>
      <translation>de mètres en pieds</translation>
    </message>
    <message>
      <source>inches to metres</source>
      <translation>de pouces en mètres</translation>
    </message>
    <message>
      <source>metres to inches</source>
      <translation>de mètres en pouces</translation>
    </message>
    <message>
      <source>yards to metres</source>
      <translation>de yards en mètres</translation>
    </message>
    <message>
      <source>metres to yards</source>
      <translation>de mètres en yards</translation>
    </message>
    <message>
      <source>inches to feet</source>
      <translation>de pouces en pieds</translation>
    </message>
    <message>
      <source>feet to inches</source>
      <translation>de pieds en pouces</translation>
    </message>
    <message>
      <source>millimetres to metres</source>
      <translation>de millimètres en mètres</translation>
    </message>
    <message>
      <source>metres to millimetres</source>
      <translation>de mètres en millimètres</translation>
    </message>
    <message>
      <source>centimetres to metres</source>
      <translation>de centimètres en mètres</translation>
    </message>
    <message>
      <source>metres to centimetres</source>
      <translation>de mètres en centimètres</translation>
    </message>
    <message>
      <source>millimetres to feet</source>
      <translation>de millimètres en pieds</translation>
    </message>
    <message>
      <source>feet to millimetres</source>
      <translation>de pieds en millimètres</translation>
    </message>
    <message>
      <source>centimetres to feet</source>
      <translation>de centimètres en pieds</translation>
    </message>
    <message>
      <source>feet to centimetres</source>
      <translation>de pieds en centimètres</translation>
    </message>
    <message>
      <source>kilometres to metres</source>
      <translation>de kilomètres en mètres</translation>
    </message>
    <message>
      <source>metres to kilometres</source>
      <translation>de mètres en kilomètres</translation>
    </message>
    <message>
      <source>north–south</source>
      <translation>nord–sud</translation>
    </message>
    <message>
      <source>northeast–southwest</source>
      <translation>nord-est–sud-ouest</translation>
    </message>
    <message>
      <source>east–west</source>
      <translation>est–ouest</translation>
    </message>
    <message>
      <source>southeast–northwest</source>
      <translation>sud-est–nord-ouest</translation>
    </message>
    <message>
      <source>There is no such file. Check the path.</source>
      <translation>Ce fichier n'existe pas. Vérifiez le chemin.</translation>
    </message>
    <message>
      <source>The file cannot be read: {cause}. Check its permissions.</source>
      <translation>Impossible de lire le fichier : {cause}. Vérifiez ses droits d'accès.</translation>
    </message>
    <message>
      <source>The file is larger than the limit of {limit} MiB. Check that it is the right one, or split it.</source>
      <translation>Le fichier dépasse la limite de {limit} Mio. Vérifiez que c'est le bon, ou scindez-le.</translation>
    </message>
    <message>
      <source>This is a binary or damaged file, not text. Choose a text file.</source>
      <translation>Ce fichier est binaire ou endommagé, ce n'est pas du texte. Choisissez un fichier texte.</translation>
    </message>
    <message>
      <source>The encoding “{name}” is unknown. Give one such as cp1250 or utf-8.</source>
      <translation>L'encodage « {name} » est inconnu. Indiquez par exemple cp1250 ou utf-8.</translation>
    </message>
    <message>
      <source>The file is not in the encoding “{name}”. Give the right one, or none.</source>
      <translation>Le fichier n'est pas dans l'encodage « {name} ». Indiquez le bon, ou aucun.</translation>
    </message>
    <message>
      <source>Line {line} is longer than the limit of {limit} characters. Write one point on each line.</source>
      <translation>La ligne {line} dépasse la limite de {limit} caractères. Écrivez un point par ligne.</translation>
    </message>
    <message>
      <source>The file is not Unicode, so it was read as Windows-1252. If letters look wrong, save it as UTF-8 or import it with {control.encoding}.</source>
      <translation>Le fichier n'est pas en Unicode et a donc été lu en Windows-1252. Si des lettres s'affichent mal, enregistrez-le en UTF-8 ou importez-le avec {control.encoding}.</translation>
    </message>
    <message>
      <source>No line near the top has two numbers in separate columns. Check that this is a coordinate list or a matrix, separated by commas, semicolons, tabs or spaces.</source>
      <translation>Aucune des premières lignes ne contient deux nombres dans des colonnes distinctes. Vérifiez qu'il s'agit d'une liste de coordonnées ou d'une matrice, séparée par des virgules, des points-virgules, des tabulations ou des espaces.</translation>
    </message>
    <message>
      <source>Line {line} opens a quotation mark and does not close it. Close or remove it.</source>
      <translation>La ligne {line} ouvre un guillemet sans le fermer. Fermez-le ou supprimez-le.</translation>
    </message>
    <message>
      <source>Line {line}, column {column}: “{text}” is not a number. Correct it.</source>
      <translation>Ligne {line}, colonne {column} : « {text} » n'est pas un nombre. Corrigez-le.</translation>
    </message>
    <message>
      <source>Line {line}, column {column}: in “{text}” the mark could be a decimal mark or a thousands separator. Remove the thousands separators, or import the file with {control.decimal_mark}.</source>
      <translation>Ligne {line}, colonne {column} : dans « {text} », le séparateur peut être celui des décimales ou des milliers. Supprimez les séparateurs de milliers ou importez le fichier avec {control.decimal_mark}.</translation>
    </message>
    <message>
      <source>Line {line}: spaces seem to separate both the columns and the thousands. Separate the columns by semicolons or tabs.</source>
      <translation>Ligne {line} : les espaces semblent séparer à la fois les colonnes et les milliers. Séparez les colonnes par des points-virgules ou des tabulations.</translation>
    </message>
    <message>
      <source>Commas may separate both the columns and the decimals, since every value is whole. Separate the columns by semicolons, or name them in a header or with {control.columns}.</source>
      <translation>Les virgules séparent peut-être à la fois les colonnes et les décimales, car toutes les valeurs sont entières. Séparez les colonnes par des points-virgules, ou nommez-les dans un en-tête ou avec {control.columns}.</translation>
    </message>
    <message>
      <source>Line {line} has {count} cells instead of {expected}. Look for a separator inside a number or an ID, and put such cells in quotation marks.</source>
      <translation>La ligne {line} a {count} cellules au lieu de {expected}. Cherchez un séparateur à l'intérieur d'un nombre ou d'un ID, et mettez ces cellules entre guillemets droits.</translation>
    </message>
    <message>
      <source>Line {line}: x or y is missing. Complete or remove the line.</source>
      <translation>Ligne {line} : x ou y manque. Complétez ou supprimez la ligne.</translation>
    </message>
    <message>
      <source>{control.columns} is “{text}”, which lacks x or y. Write it like id,y,x,z.</source>
      <translation>{control.columns} vaut « {text} », où il manque x ou y. Écrivez par exemple id,y,x,z.</translation>
    </message>
    <message>
      <source>The header ({names}) does not say which columns are east and north. Rename them, or import the file with {control.columns}: perhaps {columns} if east comes first, or {north_first} if north does.</source>
      <translation>L'en-tête ({names}) n'indique pas quelles colonnes sont l'est et le nord. Renommez-les, ou importez le fichier avec {control.columns} : peut-être {columns} si l'est vient en premier, ou {north_first} si c'est le nord.</translation>
    </message>
    <message>
      <source>The header ({names}) was only partly understood. Call the coordinates East and North, or import the file with {control.columns}, perhaps {columns}, where x is east and y is north.</source>
      <translation>L'en-tête ({names}) n'a été compris qu'en partie. Nommez les coordonnées Est et Nord, ou importez le fichier avec {control.columns}, peut-être {columns}, où x est l'est et y le nord.</translation>
    </message>
    <message>
      <source>The header ({names}) leaves no two columns of numbers that could be east and north. Check that the file has both, and call them East and North.</source>
      <translation>L'en-tête ({names}) ne laisse pas deux colonnes de nombres qui puissent être l'est et le nord. Vérifiez que le fichier contient les deux, et nommez-les Est et Nord.</translation>
    </message>
    <message>
      <source>The column “{name}” may count westwards or southwards. If it does, change the signs of its values, unless the CRS itself counts that way. Then call the coordinates East and North, or name them with {control.columns}.</source>
      <translation>La colonne « {name} » compte peut-être vers l'ouest ou le sud. Dans ce cas, changez le signe de ses valeurs, sauf si le SCR compte lui-même ainsi. Nommez ensuite les coordonnées Est et Nord, ou désignez-les avec {control.columns}.</translation>
    </message>
    <message>
      <source>Several columns could have the same meaning: {names}. Rename all but one, or import the file with {control.columns}, perhaps {columns}, where x is east and y is north.</source>
      <translation>Plusieurs colonnes pourraient avoir le même sens : {names}. Renommez-les toutes sauf une, ou importez le fichier avec {control.columns}, peut-être {columns}, où x est l'est et y le nord.</translation>
    </message>
    <message>
      <source>It is not clear which columns are the ID, x and y in “{text}”. Add a header with one word for each column, or import the file with {control.columns}, perhaps {columns}, where x is east and y is north.</source>
      <translation>Impossible de savoir quelles colonnes sont l'ID, x et y dans « {text} ». Ajoutez un en-tête avec un mot par colonne, ou importez le fichier avec {control.columns}, peut-être {columns}, où x est l'est et y le nord.</translation>
    </message>
    <message>
      <source>The file does not have two sets of coordinates on each line. Ask for one layer only, or give {control.columns}, such as id,source_x,source_y,target_x,target_y.</source>
      <translation>Le fichier n'a pas deux jeux de coordonnées par ligne. Ne demandez qu'une couche, ou indiquez {control.columns}, par exemple id,source_x,source_y,target_x,target_y.</translation>
    </message>
    <message>
      <source>Line {line}: “{text}” should say whether the point is on. Write 1 or 0.</source>
      <translation>Ligne {line} : « {text} » devrait indiquer si le point est activé. Écrivez 1 ou 0.</translation>
    </message>
    <message>
      <source>Every point in the file is switched off. Switch some on.</source>
      <translation>Tous les points du fichier sont désactivés. Activez-en quelques-uns.</translation>
    </message>
    <message>
      <source>These lines are switched off in the file and were left out: {lines}.</source>
      <translation>Ces lignes sont désactivées dans le fichier et ont été ignorées : {lines}.</translation>
    </message>
    <message>
      <source>These lines hold numbers but are comments, and were left out: {lines}.</source>
      <translation>Ces lignes contiennent des nombres, mais sont des commentaires et ont été ignorées : {lines}.</translation>
    </message>
    <message>
      <source>Line {line} has a cell too many, probably from a space in its ID. Remove the space, or put the ID in quotes.</source>
      <translation>La ligne {line} a une cellule de trop, sans doute à cause d'une espace dans son identifiant. Supprimez l'espace, ou mettez l'identifiant entre guillemets.</translation>
    </message>
    <message>
      <source>Line {line} was taken as a title and left out: “{text}”.</source>
      <translation>La ligne {line} a été lue comme un titre et ignorée : « {text} ».</translation>
    </message>
    <message>
      <source>The file has no ID column, so its points are numbered from 1.</source>
      <translation>Le fichier n'a pas de colonne d'ID : ses points sont numérotés à partir de 1.</translation>
    </message>
    <message>
      <source>The first column has decimals and no name, so it could be an ID or a coordinate. Check how it was read, and correct that with a header or {control.columns}.</source>
      <translation>La première colonne a des décimales et pas de nom : ce peut être un ID ou une coordonnée. Vérifiez comment elle a été lue et corrigez au besoin avec un en-tête ou {control.columns}.</translation>
    </message>
    <message>
      <source>The header has y before x, as surveyors write it when x is north. The column x was read as east; if it is north, import the file with {control.columns}, such as id,x,y,z.</source>
      <translation>L'en-tête place y avant x, comme le font les géomètres lorsque x désigne le nord. La colonne x a été lue comme l'est ; si c'est le nord, importez le fichier avec {control.columns}, par exemple id,x,y,z.</translation>
    </message>
    <message>
      <source>The file is empty. Check that it is the right one, and that it was saved.</source>
      <translation>Le fichier est vide. Vérifiez que c'est le bon et qu'il a été enregistré.</translation>
    </message>
    <message>
      <source>No header was found above the numbers. Add a line that names the columns.</source>
      <translation>Aucun en-tête ne précède les nombres. Ajoutez une ligne qui nomme les colonnes.</translation>
    </message>
    <message>
      <source>Line {line}, column {column}: “{text}” is not an angle that suits this column. Check its unit, its minutes and seconds, and its hemisphere: N or S for a latitude, E or W for a longitude.</source>
      <translation>Ligne {line}, colonne {column} : « {text} » n'est pas un angle qui convient à cette colonne. Vérifiez son unité, ses minutes et secondes, et son hémisphère : N ou S pour une latitude, E ou W pour une longitude.</translation>
    </message>
    <message>
      <source>Line {line} seems to lack a cell before its coordinates. Fill it in, or separate the columns by semicolons.</source>
      <translation>Il semble manquer une cellule avant les coordonnées de la ligne {line}. Complétez-la, ou séparez les colonnes par des points-virgules.</translation>
    </message>
    <message>
      <source>The unit “{unit}” of the column “{name}” is unknown, ambiguous or does not suit it. Write one such as [m], [mm], [ft], [deg] or [gon], in the header or in {control.columns}.</source>
      <translation>L'unité « {unit} » de la colonne « {name} » est inconnue, ambiguë ou ne lui convient pas. Écrivez par exemple [m], [mm], [ft], [deg] ou [gon], dans l'en-tête ou dans {control.columns}.</translation>
    </message>
    <message>
      <source>Line {line}: it is not clear which unit belongs to which column. Write each after its column's name, as in z [mm].</source>
      <translation>Ligne {line} : impossible de savoir quelle unité va avec quelle colonne. Écrivez chacune après le nom de sa colonne, comme z [mm].</translation>
    </message>
    <message>
      <source>The column “{name}” is in {unit}, but x and y name no unit. Give theirs in the header or in {control.columns}, as in x [m].</source>
      <translation>La colonne « {name} » est en {unit}, mais x et y n'indiquent aucune unité. Donnez la leur dans l'en-tête ou dans {control.columns}, comme x [m].</translation>
    </message>
    <message>
      <source>The column “{name}” is in feet, and x and y were taken to be so too. If they are not, give their unit in the header or in {control.columns}, as in x [m].</source>
      <translation>La colonne « {name} » est en pieds, et x et y ont été supposés l'être aussi. Sinon, donnez leur unité dans l'en-tête ou dans {control.columns}, comme x [m].</translation>
    </message>
    <message>
      <source>The column “{name}” was converted from {old} to {new}.</source>
      <translation>La colonne « {name} » a été convertie de {old} en {new}.</translation>
    </message>
    <message>
      <source>Degrees, minutes, seconds and hemispheres were converted to decimal degrees.</source>
      <translation>Les degrés, minutes, secondes et hémisphères ont été convertis en degrés décimaux.</translation>
    </message>
    <message>
      <source>The grid coordinates were used, and these columns were kept as attributes: {names}.</source>
      <translation>Les coordonnées planes ont été prises, et ces colonnes gardées comme attributs : {names}.</translation>
    </message>
    <message>
      <source>The coordinates in {taken} were used, and these columns were kept as attributes: {names}.</source>
      <translation>Les coordonnées de {taken} ont été prises, et ces colonnes gardées comme attributs : {names}.</translation>
    </message>
    <message>
      <source>The heights were taken from “{name}”, which suits the coordinates best, and not from: {names}.</source>
      <translation>Les altitudes ont été prises dans « {name} », qui convient le mieux aux coordonnées, et non dans : {names}.</translation>
    </message>
    <message>
      <source>By their names, the columns {source} are the source, and {target} are the target.</source>
      <translation>D'après leurs noms, les colonnes {source} sont la source, et {target} la cible.</translation>
    </message>
    <message>
      <source>The columns {source} come first and so are the source, and {target} are the target. To change that, put source_ and target_ before the names.</source>
      <translation>Les colonnes {source} viennent en premier et sont donc la source, et {target} la cible. Pour changer cela, faites précéder les noms de source_ et target_.</translation>
    </message>
    <message>
      <source>The file has coordinates in two systems ({names}), and was read as pairs. To read only one of them, import the file with {control.columns}.</source>
      <translation>Le fichier contient des coordonnées dans deux systèmes ({names}) et a été lu comme des paires. Pour n'en lire qu'un, importez le fichier avec {control.columns}.</translation>
    </message>
    <message>
      <source>Nothing says which angle is the latitude, so the first was taken. If it is the longitude, add a header or hemispheres.</source>
      <translation>Rien n'indique quel angle est la latitude ; le premier a donc été pris. Si c'est la longitude, ajoutez un en-tête ou les hémisphères.</translation>
    </message>
    <message>
      <source>Column {column} has only whole numbers, and was read as heights. If it holds codes, say so with a header or {control.columns}.</source>
      <translation>La colonne {column} ne contient que des entiers et a été lue comme des altitudes. Si ce sont des codes, indiquez-le par un en-tête ou {control.columns}.</translation>
    </message>
    <message>
      <source>The column “{name}” was kept as an attribute. If it holds the points' heights, call it z in the header or in {control.columns}.</source>
      <translation>La colonne « {name} » a été gardée comme attribut. Si elle contient les altitudes des points, nommez-la z dans l'en-tête ou dans {control.columns}.</translation>
    </message>
    <message>
      <source>These lines were taken as totals or averages, and left out: {lines}.</source>
      <translation>Ces lignes ont été prises pour des totaux ou des moyennes, et ignorées : {lines}.</translation>
    </message>
    <message>
      <source>No matrix was found. Write rows of numbers, either bare or with labels such as P7:x in the first row and column.</source>
      <translation>Aucune matrice n'a été trouvée. Écrivez des lignes de nombres, seuls ou avec des étiquettes telles que P7:x dans la première ligne et la première colonne.</translation>
    </message>
    <message>
      <source>Line {line}, with {count} numbers, does not belong in a matrix of the size {expected} × {expected}. Give the full, square matrix.</source>
      <translation>La ligne {line}, avec {count} nombres, n'a pas sa place dans une matrice de taille {expected} × {expected}. Donnez la matrice carrée complète.</translation>
    </message>
    <message>
      <source>The matrix has {count} rows, but {expected} columns. Give the full, square matrix.</source>
      <translation>La matrice a {count} lignes, mais {expected} colonnes. Donnez la matrice carrée complète.</translation>
    </message>
    <message>
      <source>Line {line}: the label “{text}” is repeated, malformed or not in the first row. Write each label once in the first row and column, such as P7:x.</source>
      <translation>Ligne {line} : l'étiquette « {text} » est répétée, mal formée ou absente de la première ligne. Écrivez chaque étiquette, par exemple P7:x, une fois dans la première ligne et une fois dans la première colonne.</translation>
    </message>
    <message>
      <source>This is not a transformation file. Choose the .json file that fit, estimate, define or combine wrote.</source>
      <translation>Ce n'est pas un fichier de transformation. Choisissez le fichier .json écrit par l'algorithme Ajuster, Estimer, Définir ou Combiner.</translation>
    </message>
    <message>
      <source>The transformation file is cut short or is not valid JSON at line {line}. Restore it, or make it again.</source>
      <translation>Le fichier de transformation est tronqué ou n'est pas du JSON valide à la ligne {line}. Restaurez-le ou recréez-le.</translation>
    </message>
    <message>
      <source>The file is nested deeper than the limit of {limit} levels, so it is not a transformation file. Choose another.</source>
      <translation>L'imbrication du fichier dépasse la limite de {limit} niveaux : ce n'est donc pas un fichier de transformation. Choisissez-en un autre.</translation>
    </message>
    <message>
      <source>The transformation file has the format version {version}, which is newer than this plugin. Update the plugin.</source>
      <translation>Le fichier de transformation est au format de version {version}, plus récent que cette extension. Mettez l'extension à jour.</translation>
    </message>
    <message>
      <source>“{key}” is missing or not valid in the transformation file. Restore the file, or make it again.</source>
      <translation>La clé « {key} » est absente ou invalide dans le fichier de transformation. Restaurez le fichier ou recréez-le.</translation>
    </message>
    <message>
      <source>“{key}” appears twice in the transformation file. Remove one.</source>
      <translation>La clé « {key} » figure deux fois dans le fichier de transformation. Supprimez-en une.</translation>
    </message>
    <message>
      <source>“{key}” in the transformation file must be {shape} finite numbers, without NaN or text. Restore the file, or make it again.</source>
      <translation>La clé « {key} » du fichier de transformation doit contenir {shape} nombres finis, sans NaN ni texte. Restaurez le fichier ou recréez-le.</translation>
    </message>
    <message>
      <source>The matrix is singular: it would flatten every layer and has no inverse. Check its values.</source>
      <translation>La matrice est singulière : elle aplatirait toute couche et n'a pas d'inverse. Vérifiez ses valeurs.</translation>
    </message>
    <message>
      <source>Step {number} of the transformation file is of the unknown type “{name}”. Update the plugin, or restore the file.</source>
      <translation>L'étape {number} du fichier de transformation est du type inconnu « {name} ». Mettez l'extension à jour, ou restaurez le fichier.</translation>
    </message>
    <message>
      <source>Step {number} of the transformation file is damaged: “{key}” is missing or not valid. Restore the file, or make it again.</source>
      <translation>L'étape {number} du fichier de transformation est endommagée : « {key} » manque ou n'est pas valide. Restaurez le fichier, ou recréez-le.</translation>
    </message>
    <message>
      <source>Step {number} of the transformation file does not start or end in the CRS that the rest of the file gives it. Restore the file, or make it again.</source>
      <translation>L’étape {number} du fichier de transformation ne commence ou ne finit pas dans le SCR que lui donne le reste du fichier. Restaurez le fichier, ou refaites-le.</translation>
    </message>
    <message>
      <source>This needs a transformation that is a single matrix, but this one is projective or has several steps. Use a transformation without such steps.</source>
      <translation>Il faut pour cela une transformation formée d'une seule matrice, mais celle-ci est projective ou comporte plusieurs étapes. Utilisez une transformation sans de telles étapes.</translation>
    </message>
    <message>
      <source>This transformation converts between CRSs, which needs PROJ. Apply it with the plugin's algorithms in QGIS, or export it as a PROJ pipeline.</source>
      <translation>Cette transformation convertit entre des SCR, ce qui nécessite PROJ. Appliquez-la avec les algorithmes de l'extension dans QGIS, ou exportez-la en pipeline PROJ.</translation>
    </message>
    <message>
      <source>One transformation is geocentric and the other is in layer coordinates, so joining them takes PROJ. Use the algorithm “Combine or invert transformations”.</source>
      <translation>Une transformation est géocentrique et l’autre en coordonnées de couche, leur enchaînement demande donc PROJ. Utilisez l’algorithme « Combiner ou inverser des transformations ».</translation>
    </message>
    <message>
      <source>The transformation file has no covariance: it was defined, or fitted without redundancy. Switch off {control.add_sigma}, or fit with more points.</source>
      <translation>Le fichier de transformation n'a pas de covariance : la transformation a été définie, ou ajustée sans redondance. Désactivez {control.add_sigma} ou ajustez avec plus de points.</translation>
    </message>
    <message>
      <source>The transformation file has no control points, so there are no residuals to distribute. Use a file from fit or estimate, or switch off {control.distribution}.</source>
      <translation>Le fichier de transformation n'a pas de points d'appui : il n'y a donc pas de résidus à répartir. Utilisez un fichier issu de l'algorithme Ajuster ou Estimer, ou réglez {control.distribution} sur « Aucune répartition ».</translation>
    </message>
    <message>
      <source>The correlation length is {value}. Give a positive distance.</source>
      <translation>La longueur de corrélation vaut {value}. Indiquez une distance strictement positive.</translation>
    </message>
    <message>
      <source>This method takes at most {limit} control points, and there are {count}. Choose inverse distance or a polynomial.</source>
      <translation>Cette méthode accepte au plus {limit} points d'appui, et il y en a {count}. Choisissez « Inverse de la distance » ou un polynôme.</translation>
    </message>
    <message>
      <source>These control points lie at nearly the same position with different residuals, so they cannot all land on their targets: {ids}. Fit again with one of each pair excluded.</source>
      <translation>Ces points d'appui sont presque au même endroit avec des résidus différents et ne peuvent donc pas tous tomber sur leurs cibles : {ids}. Refaites l'ajustement en excluant un point de chaque paire.</translation>
    </message>
    <message>
      <source>A polynomial of degree {degree} needs at least {needed} control points, for the plan and for any heights, and there are {count}. Add points, or choose another distribution.</source>
      <translation>Un polynôme de degré {degree} demande au moins {needed} points d'appui, en planimétrie et pour les altitudes éventuelles, et il y en a {count}. Ajoutez des points ou choisissez une autre répartition.</translation>
    </message>
    <message>
      <source>The control points lie on too few lines or on one curve, such as a circle, so they cannot determine a polynomial of degree {degree}. Add points between and beside them, or choose another distribution.</source>
      <translation>Les points d'appui sont sur trop peu de droites ou sur une seule courbe, telle qu'un cercle, et ne déterminent donc pas un polynôme de degré {degree}. Ajoutez des points entre eux et à côté, ou choisissez une autre répartition.</translation>
    </message>
    <message>
      <source>The polynomial grows so fast here that it cannot be inverted. Keep to the area of the control points, or choose another distribution.</source>
      <translation>Le polynôme croît ici si vite qu'il n'y a pas de retour possible. Restez dans la zone des points d'appui ou choisissez une autre répartition.</translation>
    </message>
    <message>
      <source>The distributed residuals fold the plane, so the transformation cannot be inverted. Fit again without the points whose residuals are as large as their spacing.</source>
      <translation>Les résidus répartis replient le plan sur lui-même : le calcul inverse est impossible. Refaites l'ajustement sans les points dont les résidus sont aussi grands que leur espacement.</translation>
    </message>
    <message>
      <source>A geometry has the unknown WKB type {code}. Convert the layer to multi-part geometries.</source>
      <translation>Une géométrie a le type WKB inconnu {code}. Convertissez la couche en géométries multiparties.</translation>
    </message>
    <message>
      <source>An IFC map conversion cannot hold a tilt, a shear or a mirror. Fit a similarity in 2D with height offset, or export the PROJ pipeline or the 4×4 matrix.</source>
      <translation>Une conversion cartographique IFC ne peut représenter ni inclinaison, ni cisaillement, ni miroir. Ajustez une similitude en 2D avec décalage altimétrique, ou exportez le pipeline PROJ ou la matrice 4×4.</translation>
    </message>
    <message>
      <source>“{text}” is not a towgs84 list. Give 3 or 7 numbers with decimal points, separated by commas.</source>
      <translation>« {text} » n'est pas une liste towgs84. Indiquez 3 ou 7 nombres avec un point décimal, séparés par des virgules.</translation>
    </message>
    <message>
      <source>The definition uses “{name}”, which one matrix cannot hold. Give a PROJ helmert, molobadekas or affine step, a +towgs84= list, or the code of a Helmert operation.</source>
      <translation>La définition utilise « {name} », qu'une seule matrice ne peut pas représenter. Indiquez une étape PROJ helmert, molobadekas ou affine, une liste +towgs84= ou le code d'une opération de Helmert.</translation>
    </message>
    <message>
      <source>“+{option}” has no meaning in this definition. Correct or remove it.</source>
      <translation>« +{option} » n'a pas de sens dans cette définition. Corrigez ou supprimez cette option.</translation>
    </message>
    <message>
      <source>“+{option}” appears twice in the definition. Remove one.</source>
      <translation>« +{option} » figure deux fois dans la définition. Supprimez le doublon.</translation>
    </message>
    <message>
      <source>“+{option}={text}” is not a number. Write it with a decimal point and without a unit.</source>
      <translation>« +{option}={text} » n'est pas un nombre. Écrivez-le avec un point décimal et sans unité.</translation>
    </message>
    <message>
      <source>The definition changes with time, and a transformation file does not. Give the epoch of your coordinates as a decimal year, such as 2024.5 ({control.epoch}).</source>
      <translation>La définition dépend du temps, contrairement à un fichier de transformation. Indiquez l'époque de vos coordonnées en année décimale, par exemple 2024.5 ({control.epoch}).</translation>
    </message>
    <message>
      <source>The definition has rates, but not the year from which they count. Add +t_epoch=, as its publisher states.</source>
      <translation>La définition a des taux de variation, mais pas l'année à partir de laquelle ils comptent. Ajoutez +t_epoch=, selon ce qu'indique l'organisme qui la publie.</translation>
    </message>
    <message>
      <source>The pipeline's push and pop steps do not come in pairs. Paste the whole pipeline.</source>
      <translation>Les étapes push et pop du pipeline ne vont pas par paires. Collez le pipeline entier.</translation>
    </message>
    <message>
      <source>The definition does not say which way its angles turn. Add +convention=position_vector or +convention=coordinate_frame, as its publisher states.</source>
      <translation>La définition ne précise pas le sens de rotation de ses angles. Ajoutez +convention=position_vector ou +convention=coordinate_frame, selon ce qu'indique l'organisme qui la publie.</translation>
    </message>
    <message>
      <source>A 4×4 matrix has 16 numbers, but {count} were found. Give all four rows, without thousands separators. The last row is 0 0 0 1.</source>
      <translation>Une matrice 4×4 compte 16 nombres, mais {count} ont été trouvés. Donnez les quatre lignes, sans séparateur de milliers. La dernière ligne est 0 0 0 1.</translation>
    </message>
    <message>
      <source>The rows of the matrix have {counts} numbers. Give four in each.</source>
      <translation>Les lignes de la matrice comptent {counts} nombres. Donnez-en quatre par ligne.</translation>
    </message>
    <message>
      <source>“{text}” in the matrix is not a number, or is ambiguous. Write all numbers with a decimal point and without thousands separators, and put spaces between them.</source>
      <translation>« {text} » dans la matrice n'est pas un nombre, ou est ambigu. Écrivez tous les nombres avec un point décimal et sans séparateur de milliers, et séparez-les par des espaces.</translation>
    </message>
    <message>
      <source>The last row of the matrix is “{text}”, but must be 0 0 0 1. Any other row describes a perspective or a scale, which programs apply differently. Check the matrix, and give it row by row.</source>
      <translation>La dernière ligne de la matrice est « {text} », mais doit être 0 0 0 1. Toute autre ligne décrit une perspective ou une échelle, que les logiciels appliquent différemment. Vérifiez la matrice, et donnez-la ligne par ligne.</translation>
    </message>
    <message>
      <source>The last row of the matrix is not 0 0 0 1, but its last column is. It is read as transposed, with the translation in the last row. PDAL and CloudCompare would not read it so. Check a known point.</source>
      <translation>Ce n'est pas la dernière ligne de la matrice qui vaut 0 0 0 1, mais sa dernière colonne. Elle est lue comme transposée, avec la translation dans la dernière ligne. PDAL et CloudCompare ne la liraient pas ainsi. Vérifiez un point connu.</translation>
    </message>
    <message>
      <source>The matrix fits its model only to within its rounding, which changes lengths by up to {ppm} ppm. It is used exactly as it is written.</source>
      <translation>La matrice ne correspond à son modèle qu'à l'arrondi près, ce qui modifie les longueurs de {ppm} ppm au plus. Elle est utilisée telle qu'elle est écrite.</translation>
    </message>
    <message>
      <source>The matrix seems to be rounded to very few digits, which changes lengths by up to {ppm} ppm. It is used exactly as it is written. Give more digits if you have them: CloudCompare's console shows 12 decimals.</source>
      <translation>La matrice semble arrondie à très peu de chiffres, ce qui modifie les longueurs de {ppm} ppm au plus. Elle est utilisée telle qu'elle est écrite. Donnez plus de chiffres si possible : la console de CloudCompare affiche 12 décimales.</translation>
    </message>
    <message>
      <source>The text mentions a global shift. CloudCompare's matrix then usually acts on the shifted coordinates, and not on those in the file. The shift is not applied here. Check a known point.</source>
      <translation>Le texte mentionne un décalage global (global shift). La matrice de CloudCompare agit alors en général sur les coordonnées décalées, et non sur celles du fichier. Ce décalage n'est pas appliqué ici. Vérifiez un point connu.</translation>
    </message>
    <message>
      <source>The text holds more than one transformation, or repeats a value. Paste only the one that you mean.</source>
      <translation>Le texte contient plusieurs transformations, ou répète une valeur. Ne collez que celle qui est voulue.</translation>
    </message>
    <message>
      <source>The definition is cut short or is not valid JSON at line {line}. Paste all of it, with decimal points and without comments.</source>
      <translation>La définition est tronquée ou n'est pas du JSON valide à la ligne {line}. Collez-la en entier, avec des points décimaux et sans commentaires.</translation>
    </message>
    <message>
      <source>The JSON holds neither the matrix of a PDAL stage filters.transformation nor the attributes of an IFC map conversion. Give one of these.</source>
      <translation>Le JSON ne contient ni la matrice d'une étape PDAL filters.transformation, ni les attributs d'une conversion cartographique IFC. Donnez l'un des deux.</translation>
    </message>
    <message>
      <source>The PDAL pipeline has “{name}”, so its matrix alone may give another result. Remove that, or paste only the matrix.</source>
      <translation>Le pipeline PDAL contient « {name} » ; sa matrice seule peut donc donner un autre résultat. Retirez cet élément, ou ne collez que la matrice.</translation>
    </message>
    <message>
      <source>The SQL is not one call of ST_Affine with a column and 6 or 12 plain numbers. Paste only that call, with or without ST_SetSRID around it.</source>
      <translation>Le SQL n'est pas un appel unique à ST_Affine avec une colonne et 6 ou 12 nombres simples. Ne collez que cet appel, entouré ou non de ST_SetSRID.</translation>
    </message>
    <message>
      <source>A triangulation (tinshift) is not one matrix, and only approximates the transformation that was exported. Use the original transformation file.</source>
      <translation>Une triangulation (tinshift) n'est pas une matrice unique, et ne fait qu'approcher la transformation exportée. Utilisez le fichier de transformation d'origine.</translation>
    </message>
    <message>
      <source>The IFC text has no IFCMAPCONVERSION and no ePSet_MapConversion. Export the model with its map conversion, or fit it to control points.</source>
      <translation>Le texte IFC ne contient ni IFCMAPCONVERSION ni ePSet_MapConversion. Exportez le modèle avec sa conversion cartographique, ou ajustez-le sur des points d'appui.</translation>
    </message>
    <message>
      <source>{name} is cut short or damaged in the IFC text. Paste its whole line, or give the path of the file.</source>
      <translation>{name} est tronqué ou endommagé dans le texte IFC. Collez sa ligne entière, ou donnez le chemin du fichier.</translation>
    </message>
    <message>
      <source>{name} has {count} attributes instead of {expected}. Paste the whole line, with decimal points and with $ for an unset value.</source>
      <translation>{name} a {count} attributs au lieu de {expected}. Collez la ligne entière, avec des points décimaux et $ pour une valeur non renseignée.</translation>
    </message>
    <message>
      <source>“{name}” is not an attribute of an IFC map conversion. Use these: {names}.</source>
      <translation>« {name} » n'est pas un attribut d'une conversion cartographique IFC. Utilisez ceux-ci : {names}.</translation>
    </message>
    <message>
      <source>{name} of the IFC map conversion is missing or not valid. Give a number, which must be positive for a scale or a factor.</source>
      <translation>{name} de la conversion cartographique IFC est absent ou invalide. Donnez un nombre, qui doit être positif pour une échelle ou un facteur.</translation>
    </message>
    <message>
      <source>XAxisAbscissa and XAxisOrdinate do not give a direction. Give both, such as 1 and 0 for no rotation.</source>
      <translation>XAxisAbscissa et XAxisOrdinate ne donnent pas de direction. Indiquez les deux, par exemple 1 et 0 en l'absence de rotation.</translation>
    </message>
    <message>
      <source>{crs} has no datum, so its coordinates cannot be converted to another CRS. Make the transformation again with the true CRS.</source>
      <translation>{crs} n’a pas de datum, ses coordonnées ne peuvent donc pas être converties vers un autre SCR. Refaites la transformation avec le vrai SCR.</translation>
    </message>
    <message>
      <source>The transformation converts from {start} to {end} without a datum shift, but they are on different datums. Make its file again.</source>
      <translation>La transformation convertit de {start} vers {end} sans changement de datum, alors que leurs datums diffèrent. Refaites son fichier.</translation>
    </message>
    <message>
      <source>The geoid in the transformation file has no geographic or projected CRS by which to locate points in its grid. Make the file again.</source>
      <translation>Le géoïde du fichier de transformation n'a pas de SCR géographique ou projeté permettant de situer des points dans sa grille. Recréez le fichier.</translation>
    </message>
    <message>
      <source>The transformation starts in coordinates without a CRS, so nothing can be converted to them from {crs}. Leave {control.from_crs} empty, or invert the transformation if it should run the other way.</source>
      <translation>La transformation part de coordonnées sans SCR, vers lesquelles rien ne peut donc être converti depuis {crs}. Laissez {control.from_crs} vide, ou inversez la transformation si elle doit aller dans l'autre sens.</translation>
    </message>
    <message>
      <source>The transformation ends in coordinates without a CRS, so they cannot be converted to {crs}. Leave {control.to_crs} empty, or invert the transformation if it should run the other way.</source>
      <translation>La transformation aboutit à des coordonnées sans SCR, qui ne peuvent donc pas être converties vers {crs}. Laissez {control.to_crs} vide, ou inversez la transformation si elle doit aller dans l'autre sens.</translation>
    </message>
    <message>
      <source>{crs} has no datum, so there is no conversion between {chosen} and the transformation's {own}. Export without that CRS.</source>
      <translation>{crs} n'a pas de datum ; il n'y a donc pas de conversion entre {chosen} et le SCR de la transformation, {own}. Exportez sans ce SCR.</translation>
    </message>
    <message>
      <source>{chosen} is not known to be on the same datum as the transformation's {own}, and an export adds no datum shift. Choose a CRS on that datum, or add the datum shift with “Combine or invert transformations”.</source>
      <translation>Rien n'indique que {chosen} ait le même datum que le SCR de la transformation, {own}, et un export n'ajoute pas de changement de datum. Choisissez un SCR de ce datum ou ajoutez le changement de datum avec « Combiner ou inverser des transformations ».</translation>
    </message>
    <message>
      <source>To convert between geocentric coordinates and {crs}, its Z counts as the height above the ellipsoid, in metres unless the CRS has a unit for it.</source>
      <translation>Pour la conversion entre les coordonnées géocentriques et {crs}, son Z compte comme hauteur au-dessus de l'ellipsoïde, en mètres sauf si le SCR a une unité pour elle.</translation>
    </message>
    <message>
      <source>Z is converted from the unit of {start} to that of {end}.</source>
      <translation>Z est converti de l'unité de {start} à celle de {end}.</translation>
    </message>
    <message>
      <source>easting</source>
      <translation>est</translation>
    </message>
    <message>
      <source>northing</source>
      <translation>nord</translation>
    </message>
    <message>
      <source>westing</source>
      <translation>ouest</translation>
    </message>
    <message>
      <source>southing</source>
      <translation>sud</translation>
    </message>
    <message>
      <source>longitude</source>
      <translation>longitude</translation>
    </message>
    <message>
      <source>latitude</source>
      <translation>latitude</translation>
    </message>
    <message>
      <source>This pipeline takes x or longitude first, but a CRS lists its axes the other way round. For ogr2ogr -ct with that CRS, switch on {control.authority_axes}.</source>
      <translation>Ce pipeline attend x ou la longitude en premier, mais l'un des SCR donne ses axes dans l'ordre inverse. Pour ogr2ogr -ct avec ce SCR, activez {control.authority_axes}.</translation>
    </message>
    <message>
      <source>For ogr2ogr -ct, add {option}. Without it, GDAL swaps x and y of some layers that have no CRS.</source>
      <translation>Pour ogr2ogr -ct, ajoutez {option}. Sinon, GDAL permute x et y de certaines couches sans SCR.</translation>
    </message>
    <message>
      <source>Takes: {coordinates}.</source>
      <translation>Attend : {coordinates}.</translation>
    </message>
    <message>
      <source>Gives: {coordinates}.</source>
      <translation>Fournit : {coordinates}.</translation>
    </message>
    <message>
      <source>Reproject data in any other CRS to this one first.</source>
      <translation>Reprojetez d'abord dans ce SCR les données qui sont dans un autre.</translation>
    </message>
    <message>
      <source>Its WKT is in the transformation file, under {key}.</source>
      <translation>Son WKT figure dans le fichier de transformation, sous {key}.</translation>
    </message>
    <message>
      <source>The transformation holds for coordinates of the epoch {epoch}.</source>
      <translation>La transformation vaut pour des coordonnées à l'époque {epoch}.</translation>
    </message>
    <message>
      <source>The transformation takes coordinates of the epoch {start}, and gives those of the epoch {end}.</source>
      <translation>La transformation prend des coordonnées à l'époque {start} et les donne à l'époque {end}.</translation>
    </message>
    <message>
      <source>To start from longitude and latitude, or another CRS on the same datum, export the PROJ string with {control.from_crs}.</source>
      <translation>Pour partir de la longitude et de la latitude, ou d'un autre SCR du même datum, exportez la chaîne PROJ avec {control.from_crs}.</translation>
    </message>
    <message>
      <source>To end in longitude and latitude, or another CRS on the same datum, export the PROJ string with {control.to_crs}.</source>
      <translation>Pour finir en longitude et latitude, ou dans un autre SCR du même datum, exportez la chaîne PROJ avec {control.to_crs}.</translation>
    </message>
    <message>
      <source>x, y without a CRS, in the unit that the transformation was made for</source>
      <translation>x, y sans SCR, dans l'unité pour laquelle la transformation a été établie</translation>
    </message>
    <message>
      <source>{axes} in {crs}</source>
      <translation>{axes} dans {crs}</translation>
    </message>
    <message>
      <source>Heights are kept: Z comes out as it went in.</source>
      <translation>Les altitudes sont conservées : Z ressort inchangé.</translation>
    </message>
    <message>
      <source>Heights are transformed: Z counts as the height above the ellipsoid, in metres unless the CRS has a unit for it.</source>
      <translation>Les altitudes sont transformées : Z est pris comme hauteur au-dessus de l'ellipsoïde, en mètres sauf si le SCR lui donne une unité.</translation>
    </message>
    <message>
      <source>Heights are transformed: Z goes from the source's heights to the target's, each in the unit that the transformation was made for.</source>
      <translation>Les altitudes sont transformées : Z passe des altitudes de la source à celles de la cible, chacune dans l'unité pour laquelle la transformation a été établie.</translation>
    </message>
    <message>
      <source>x and y depend on Z, so every point needs its real height.</source>
      <translation>x et y dépendent de Z : chaque point doit donc avoir son altitude réelle.</translation>
    </message>
    <message>
      <source>PROJ needs the geoid grid {grid} in one of its folders.</source>
      <translation>PROJ a besoin de la grille de géoïde {grid} dans un de ses dossiers.</translation>
    </message>
    <message>
      <source>The geoid grid {grid} is named by its full path. If you move it, change that.</source>
      <translation>La grille de géoïde {grid} est désignée par son chemin complet. Si vous la déplacez, modifiez-le.</translation>
    </message>
    <message>
      <source>There is no PROJ string, since it cannot hold distributed residuals.</source>
      <translation>Il n'y a pas de chaîne PROJ, car elle ne peut pas contenir de résidus répartis.</translation>
    </message>
    <message>
      <source>There is no PROJ string, since it can hold neither a projective transformation nor distributed residuals. For PROJ, export the triangulation ({control.triangulation_format}) with “Export transformation”.</source>
      <translation>Il n'y a pas de chaîne PROJ, car elle ne peut contenir ni transformation projective ni résidus répartis. Pour PROJ, exportez la triangulation ({control.triangulation_format}) avec « Exporter une transformation ».</translation>
    </message>
    <message>
      <source>The transformation keeps heights, but used in 3D this export changes them as if they were ellipsoidal. Put the old heights back afterwards.</source>
      <translation>La transformation conserve les altitudes, mais utilisé en 3D, cet export les modifie comme si elles étaient ellipsoïdales. Rétablissez ensuite les anciennes altitudes.</translation>
    </message>
    <message>
      <source>The change is about {change} m.</source>
      <translation>La modification est d'environ {change} m.</translation>
    </message>
    <message>
      <source>The geoid grid “{name}” is neither a file nor in PROJ's folders ({folders}). Download it, and enter its path as {control.geoid}.</source>
      <translation>La grille de géoïde « {name} » n'est ni un fichier ni dans les dossiers de PROJ ({folders}). Téléchargez-la, et saisissez son chemin comme {control.geoid}.</translation>
    </message>
    <message>
      <source>PROJ cannot use a grid with a comma in its name. Rename “{name}”.</source>
      <translation>PROJ ne peut pas utiliser une grille dont le nom contient une virgule. Renommez « {name} ».</translation>
    </message>
    <message>
      <source>PROJ cannot read “{name}” as a geoid grid. Choose a GTX file, or a GeoTIFF in longitude and latitude.</source>
      <translation>PROJ ne peut pas lire « {name} » comme grille de géoïde. Choisissez un fichier GTX, ou un GeoTIFF en longitude et latitude.</translation>
    </message>
    <message>
      <source>The geoid grid {path} is cut short or damaged, so a part of it cannot be read. Download or copy it again, and repeat any fit that was made with it.</source>
      <translation>La grille de géoïde {path} est tronquée ou endommagée : une partie en est illisible. Téléchargez-la ou copiez-la de nouveau, et refaites tout ajustement calculé avec elle.</translation>
    </message>
    <message>
      <source>Before you use the transformation file, copy {path} into its folder, or into one of PROJ's ({folders}). It holds only the name and the checksum of that grid.</source>
      <translation>Avant d'utiliser le fichier de transformation, copiez {path} dans son dossier, ou dans un de ceux de PROJ ({folders}). Il ne contient que le nom et la somme de contrôle de cette grille.</translation>
    </message>
    <message>
      <source>The geoid grid {path} is not the one with which the transformation was made: its checksum differs. Put the original grid beside the transformation file, or fit again with this one.</source>
      <translation>La grille de géoïde {path} n'est pas celle avec laquelle la transformation a été créée : sa somme de contrôle diffère. Placez la grille d'origine à côté du fichier de transformation, ou refaites l'ajustement avec celle-ci.</translation>
    </message>
    <message>
      <source>The transformation needs the geoid grid “{name}”, which is missing. Copy it into the folder of the transformation file, or into one of PROJ's ({folders}).</source>
      <translation>La transformation a besoin de la grille de géoïde « {name} », qui est introuvable. Copiez-la dans le dossier du fichier de transformation, ou dans un de ceux de PROJ ({folders}).</translation>
    </message>
    <message>
      <source>One of the two is not tied to a known vertical CRS.</source>
      <translation>L'un des deux types n'est rattaché à aucun SCR vertical connu.</translation>
    </message>
    <message>
      <source>{crs} gives no position on the Earth.</source>
      <translation>{crs} ne donne aucune position sur la Terre.</translation>
    </message>
    <message>
      <source>The point at longitude {longitude}°, latitude {latitude}° lies outside the grids and areas for which PROJ has an operation. Check the CRS, or remove such points.</source>
      <translation>Le point de longitude {longitude}° et de latitude {latitude}° est hors des grilles et des zones pour lesquelles PROJ a une opération. Vérifiez le SCR, ou supprimez ces points.</translation>
    </message>
    <message>
      <source>PROJ knows no operation between the two.</source>
      <translation>PROJ ne connaît aucune opération entre les deux.</translation>
    </message>
    <message>
      <source>The grid {grid} is not installed. Copy it into PROJ's data folder and restart QGIS; PROJ's program projsync can download most grids.</source>
      <translation>La grille {grid} n'est pas installée. Copiez-la dans le dossier de données de PROJ et redémarrez QGIS ; le programme projsync de PROJ peut télécharger la plupart des grilles.</translation>
    </message>
    <message>
      <source>Z cannot be converted from “{start}” to “{end}”.</source>
      <translation>Z ne peut pas être converti de « {start} » vers « {end} ».</translation>
    </message>
    <message>
      <source>Z is converted from “{start}” to “{end}”, by the operation “{name}”.</source>
      <translation>Z est converti de « {start} » vers « {end} », par l'opération « {name} ».</translation>
    </message>
    <message>
      <source>A geocentric transformation needs a source and a target CRS, each with a datum. Give both ({control.source_crs}, {control.target_crs}), or set the space to layer coordinates.</source>
      <translation>Une transformation géocentrique exige un SCR source et un SCR cible, chacun avec un datum. Indiquez les deux ({control.source_crs}, {control.target_crs}) ou réglez l'espace de calcul sur « Coordonnées de la couche ».</translation>
    </message>
    <message>
      <source>The transformation has no PROJ text without that conversion.</source>
      <translation>Sans cette conversion, la transformation n'a pas de texte PROJ.</translation>
    </message>
    <message>
      <source>There is no reprojection from {start} to {end}. Assign the layer its true CRS, or take its coordinates as they stand.</source>
      <translation>Il n'existe pas de reprojection de {start} vers {end}. Assignez à la couche son vrai SCR ou prenez ses coordonnées telles quelles.</translation>
    </message>
    <message>
      <source>Reprojecting from {start} to {end} changes the datum by QGIS's own choice of transformation, which may be metres off.</source>
      <translation>La reprojection de {start} vers {end} change de datum par une transformation choisie par QGIS, qui peut être fausse de plusieurs mètres.</translation>
    </message>
    <message>
      <source>Heights are not converted.</source>
      <translation>Les altitudes ne sont pas converties.</translation>
    </message>
    <message>
      <source>Some coordinates cannot be reprojected from {start} to {end}. Check that the layer's CRS is the true one.</source>
      <translation>Certaines coordonnées ne peuvent pas être reprojetées de {start} vers {end}. Vérifiez que le SCR de la couche est le bon.</translation>
    </message>
    <message>
      <source>Converting from {start} to {end} takes three coordinates, but some points have no Z. Give them one, or choose a CRS that is not geocentric.</source>
      <translation>La conversion de {start} vers {end} demande trois coordonnées, mais certains points n’ont pas de Z. Ajoutez-le, ou choisissez un SCR non géocentrique.</translation>
    </message>
    <message>
      <source>There is no reprojection from {start} to {end}: geocentric coordinates are converted on one datum only. Apply a datum shift first, or choose a CRS on the same datum.</source>
      <translation>Il n’existe pas de reprojection de {start} vers {end} : les coordonnées géocentriques ne sont converties que sur un même datum. Appliquez d’abord un changement de datum, ou choisissez un SCR du même datum.</translation>
    </message>
    <message>
      <source>The transformation file names a CRS that QGIS does not know: {name}. Correct it in the file, or make the file again.</source>
      <translation>Le fichier de transformation indique un SCR inconnu de QGIS : {name}. Corrigez-le dans le fichier ou recréez celui-ci.</translation>
    </message>
    <message>
      <source>“{layer}” claims to be in degrees, as every GeoJSON file does, but holds larger numbers. It counts as having no CRS.</source>
      <translation>« {layer} » est déclarée en degrés, comme tout fichier GeoJSON, mais contient des nombres plus grands. Elle est considérée comme sans SCR.</translation>
    </message>
    <message>
      <source>ellipsoidal height, {datum}</source>
      <translation>hauteur ellipsoïdale, {datum}</translation>
    </message>
    <message>
      <source>levelled height</source>
      <translation>altitude nivelée</translation>
    </message>
    <message>
      <source>local height</source>
      <translation>altitude locale</translation>
    </message>
    <message>
      <source>x and y change their unit from {start} to {end}, but Z does not, since {crs} has no unit for heights. To convert Z too, use a compound CRS that has one.</source>
      <translation>x et y changent d'unité de {start} à {end}, mais pas Z, car {crs} n'a pas d'unité de hauteur. Pour convertir aussi Z, utilisez un SCR composé qui en a une.</translation>
    </message>
    <message>
      <source>Heights are not converted from the vertical datum of {start} to that of {end}. That takes a geoid model, or control points with heights in both.</source>
      <translation>Les hauteurs ne sont pas converties du datum vertical de {start} à celui de {end}. Il faut pour cela un modèle de géoïde, ou des points d'appui ayant une hauteur dans les deux.</translation>
    </message>
    <message>
      <source>{crs} has no unit for heights, so Z is taken as metres. If it is not, use a compound CRS that has one.</source>
      <translation>{crs} n'a pas d'unité de hauteur ; Z est donc pris en mètres. Si ce n'est pas le cas, utilisez un SCR composé qui en a une.</translation>
    </message>
    <message>
      <source>This step needs the Python package pyproj. Install python3-pyproj with your package manager or the OSGeo4W installer, then restart QGIS.</source>
      <translation>Cette étape nécessite le paquet Python pyproj. Installez python3-pyproj avec votre gestionnaire de paquets ou l'installateur OSGeo4W, puis redémarrez QGIS.</translation>
    </message>
    <message>
      <source>PROJ cannot use this: {cause}. Check the CRS or the definition.</source>
      <translation>PROJ ne peut pas utiliser ceci : {cause}. Vérifiez le SCR ou la définition.</translation>
    </message>
    <message>
      <source>One transformation has no covariance, so the precision of the result treats it as exact.</source>
      <translation>L'une des transformations n'a pas de covariance : la précision du résultat la considère donc comme exacte.</translation>
    </message>
    <message>
      <source>One transformation says nothing about heights, so the result keeps Z. For the other's change of height, apply them one after the other.</source>
      <translation>Une transformation ne dit rien des hauteurs ; le résultat conserve donc Z. Pour obtenir le changement de hauteur de l'autre, appliquez-les l'une après l'autre.</translation>
    </message>
    <message>
      <source>Both transformations have control points. The chain keeps those of the first, or of the second if only they have heights.</source>
      <translation>Les deux transformations ont des points de calage. La chaîne garde ceux de la première, ou ceux de la seconde s’ils sont les seuls à avoir des hauteurs.</translation>
    </message>
    <message>
      <source>Only one of the two names the CRS where they meet, {crs}, so that could not be checked. Check their order and direction.</source>
      <translation>Une seule des deux indique le SCR où elles se raccordent, {crs} : le raccord n'a donc pas pu être contrôlé. Vérifiez leur ordre et leur sens.</translation>
    </message>
    <message>
      <source>The CRSs do not meet: the first transformation ends in {end} (datum: {end_datum}), and the second starts from {start} (datum: {start_datum}). Check their order, invert one, or put a datum shift between them.</source>
      <translation>Les SCR ne se rejoignent pas : la première transformation aboutit à {end} (datum : {end_datum}), et la seconde part de {start} (datum : {start_datum}). Vérifiez leur ordre, inversez-en une, ou placez un changement de datum entre elles.</translation>
    </message>
    <message>
      <source>none</source>
      <translation>aucun</translation>
    </message>
    <message>
      <source>The first transformation holds for the epoch {first}, and the second for the epoch {second}. The result may be off by several centimetres for each year between them. Unless you mean to change the epoch, define or fit both for the epoch of your coordinates.</source>
      <translation>La première transformation vaut pour l'époque {first}, et la seconde pour l'époque {second}. Le résultat peut être faux de plusieurs centimètres par année d'écart. À moins de vouloir changer d'époque, définissez ou ajustez les deux pour l'époque de vos coordonnées.</translation>
    </message>
    <message>
      <source>Between the two, coordinates are converted from {start} to {end}.</source>
      <translation>Entre les deux, les coordonnées sont converties de {start} vers {end}.</translation>
    </message>
    <message>
      <source>The two cannot be combined without that conversion.</source>
      <translation>Sans cette conversion, les deux transformations ne peuvent pas être combinées.</translation>
    </message>
    <message>
      <source>A transformation file can store a geoid grid, but not this kind of conversion. Apply the two transformations one after the other.</source>
      <translation>Un fichier de transformation peut contenir une grille de géoïde, mais pas ce type de conversion. Appliquez les deux transformations l'une après l'autre.</translation>
    </message>
    <message>
      <source>Between the two, heights are converted with {grid}.</source>
      <translation>Entre les deux, les altitudes sont converties avec {grid}.</translation>
    </message>
    <message>
      <source>The base point ({control.base_x}, {control.base_y}) belongs to a 2D similarity from TX, TY, {control.plane_rotation} and {control.plane_scale} alone. Reset it, or reset the definition, TZ, RX, RY, RZ and PPM. For a datum shift about a point, give a PROJ molobadekas step.</source>
      <translation>Le point de base ({control.base_x}, {control.base_y}) appartient à une similitude 2D formée de TX, TY, {control.plane_rotation} et {control.plane_scale} seuls. Réinitialisez-le, ou réinitialisez la définition, TZ, RX, RY, RZ et PPM. Pour un changement de datum autour d'un point, donnez une étape PROJ molobadekas.</translation>
    </message>
    <message>
      <source>All parameters are 0, so the transformation moves nothing.</source>
      <translation>Tous les paramètres valent 0 : la transformation ne déplace rien.</translation>
    </message>
    <message>
      <source>The epoch ({control.epoch}) is {epoch}. Give a decimal year, such as 2024.5.</source>
      <translation>L'époque ({control.epoch}) vaut {epoch}. Indiquez une année décimale, par exemple 2024.5.</translation>
    </message>
    <message>
      <source>The scale ({control.plane_scale}) is {value}. Give a positive factor.</source>
      <translation>L'échelle ({control.plane_scale}) vaut {value}. Indiquez un facteur positif.</translation>
    </message>
    <message>
      <source>{control.plane_rotation} and {control.plane_scale} make a 2D similarity with TX and TY alone. Reset TZ, RX, RY, RZ, PPM and the convention, or give only those.</source>
      <translation>{control.plane_rotation} et {control.plane_scale} forment une similitude 2D avec TX et TY seulement. Réinitialisez TZ, RX, RY, RZ, PPM et la convention, ou n'indiquez que ceux-ci.</translation>
    </message>
    <message>
      <source>{control.plane_rotation} and {control.plane_scale} act in a plane, and not on degrees or geocentric coordinates. Give projected CRSs or none, or use RZ and PPM for a datum shift.</source>
      <translation>{control.plane_rotation} et {control.plane_scale} agissent dans un plan, et non sur des degrés ou des coordonnées géocentriques. Indiquez des SCR projetés ou aucun, ou utilisez RZ et PPM pour un changement de datum.</translation>
    </message>
    <message>
      <source>The base point {source} moves to {target}.</source>
      <translation>Le point de base {source} est déplacé en {target}.</translation>
    </message>
    <message>
      <source>Both a definition and separate parameters are given. Empty the definition, or reset the numbers, the convention and “Exact rotation”.</source>
      <translation>Une définition et des paramètres séparés sont indiqués à la fois. Videz la définition, ou réinitialisez les nombres, la convention et « Rotation exacte ».</translation>
    </message>
    <message>
      <source>“{text}” is not a definition. Give a PROJ string, a code such as EPSG:1314, position-vector parameters after +towgs84=, a 4×4 matrix, an IFC map conversion, or the path of a file that holds one of these.</source>
      <translation>« {text} » n'est pas une définition. Donnez une chaîne PROJ, un code tel que EPSG:1314, des paramètres « position vector » après +towgs84=, une matrice 4×4, une conversion cartographique IFC, ou le chemin d'un fichier qui contient l'un d'eux.</translation>
    </message>
    <message>
      <source>The pipeline sets the epoch {epoch}, but another one is given too. Empty {control.epoch}, and keep one step with +v_4.</source>
      <translation>Le pipeline fixe l'époque {epoch}, mais une autre est aussi donnée. Videz {control.epoch} et gardez une seule étape avec +v_4.</translation>
    </message>
    <message>
      <source>The definition acts in another space than the one chosen. Set {control.space} to automatic.</source>
      <translation>La définition agit dans un autre espace que celui choisi. Réglez {control.space} sur automatique.</translation>
    </message>
    <message>
      <source>QGIS holds the easting first, so the pipeline's outer axisswap is left out.</source>
      <translation>QGIS place la coordonnée est en premier ; l'étape axisswap extérieure du pipeline est donc omise.</translation>
    </message>
    <message>
      <source>Without both CRSs, the parameters act on a layer's x, y and z as they stand. For a datum shift, give the source and the target CRS.</source>
      <translation>Sans les deux SCR, les paramètres agissent sur les x, y et z d'une couche tels quels. Pour un changement de datum, indiquez le SCR source et le SCR cible.</translation>
    </message>
    <message>
      <source>The angles are too large for the small-angle form, which distorts lengths by {ppm} ppm. Unless that is meant, switch on “Exact rotation” or add +exact.</source>
      <translation>Les angles sont trop grands pour l'approximation des petits angles, qui altère les longueurs de {ppm} ppm. Si ce n'est pas voulu, activez « Rotation exacte » ou ajoutez +exact.</translation>
    </message>
    <message>
      <source>As a datum shift, the parameters move points by kilometres. If they act on map coordinates, set {control.space} to layer coordinates.</source>
      <translation>En tant que changement de datum, les paramètres déplacent les points de plusieurs kilomètres. S'ils agissent sur des coordonnées cartographiques, réglez {control.space} sur les coordonnées de la couche.</translation>
    </message>
    <message>
      <source>With no TZ, RX or RY between two projected CRSs, the parameters are a similarity in the plane. For a datum shift, set {control.space} to geocentric.</source>
      <translation>Sans TZ, RX ni RY entre deux SCR projetés, les paramètres sont une similitude dans le plan. Pour un changement de datum, réglez {control.space} sur géocentrique.</translation>
    </message>
    <message>
      <source>As a similarity in the plane, the parameters move every point by kilometres. Check the CRSs, or set {control.space} to geocentric if they are a datum shift.</source>
      <translation>En tant que similitude dans le plan, les paramètres déplacent chaque point de plusieurs kilomètres. Vérifiez les SCR, ou réglez {control.space} sur géocentrique s'il s'agit d'un changement de datum.</translation>
    </message>
    <message>
      <source>The axes have different scales, heights included, so this is IFC 4.3's IfcMapConversionScaled. For IFC4, export the IFC4 map conversion ({control.ifc4_format}).</source>
      <translation>Les axes, altitudes comprises, ont des échelles différentes : il s'agit donc d'un IfcMapConversionScaled d'IFC 4.3. Pour IFC4, exportez la conversion cartographique IFC4 ({control.ifc4_format}).</translation>
    </message>
    <message>
      <source>The plan is scaled by {plan} and heights by {height}, but an IFC model has one length unit for all axes. Fit with a separate height model and set {control.height_scale}, or export a 2D fit as {control.ifc4_format}.</source>
      <translation>La planimétrie est multipliée par {plan} et les altitudes par {height}, mais un modèle IFC n'a qu'une unité de longueur pour tous les axes. Ajustez avec un modèle altimétrique séparé et réglez {control.height_scale}, ou exportez un ajustement 2D en {control.ifc4_format}.</translation>
    </message>
    <message>
      <source>An IFC4 map conversion has one scale, but x, y and z have {scales}. Export the IFC map conversion ({control.ifc_scaled_format}) for IFC 4.3, or the PROJ pipeline.</source>
      <translation>Une conversion cartographique IFC4 n'a qu'une échelle, mais x, y et z ont {scales}. Exportez la conversion cartographique IFC ({control.ifc_scaled_format}) pour IFC 4.3, ou le pipeline PROJ.</translation>
    </message>
    <message>
      <source>Heights are transformed: IFC4's one scale multiplies them by {plan}, where the transformation has {height}. They agree at Z = {level}, and differ by {drift} for every 100 above it.</source>
      <translation>Les altitudes sont transformées : l'échelle unique d'IFC4 les multiplie par {plan}, et la transformation par {height}. Elles concordent à Z = {level} et diffèrent de {drift} par tranche de 100 au-dessus.</translation>
    </message>
    <message>
      <source>At the control points, the one scale changes heights by up to {error}. {control.ifc_scaled_format}, for IFC 4.3, is exact.</source>
      <translation>Aux points d'appui, l'échelle unique modifie les altitudes de {error} au plus. {control.ifc_scaled_format}, pour IFC 4.3, est exact.</translation>
    </message>
    <message>
      <source>{unit}, to judge by the scale</source>
      <translation>{unit}, à en juger par l'échelle</translation>
    </message>
    <message>
      <source>The IFC model's length unit must be that of the source coordinates ({source}), and its MapUnit that of the target ({target}). For a model in another unit, multiply Scale: by 0.001 if the model is in millimetres and the source in metres.</source>
      <translation>L'unité de longueur du modèle IFC doit être celle des coordonnées source ({source}), et son MapUnit celle de la cible ({target}). Pour un modèle dans une autre unité, multipliez Scale : par 0.001 si le modèle est en millimètres et la source en mètres.</translation>
    </message>
    <message>
      <source>no CRS</source>
      <translation>aucun SCR</translation>
    </message>
    <message>
      <source>The map conversion gives units of {size} m, which are converted to those of the target CRS.</source>
      <translation>La conversion cartographique donne des unités de {size} m, qui sont converties dans celles du SCR cible.</translation>
    </message>
    <message>
      <source>The model's WorldCoordinateSystem is shifted or rotated, which programs treat differently. Only the map conversion itself is used. Check a known point.</source>
      <translation>Le WorldCoordinateSystem du modèle est décalé ou tourné, ce que les logiciels traitent différemment. Seule la conversion cartographique elle-même est utilisée. Vérifiez un point connu.</translation>
    </message>
    <message>
      <source>The MapUnit is {size} m, but the target CRS has a slightly different unit: {unit}. The CRS's unit is taken to be meant. Check a known point.</source>
      <translation>Le MapUnit vaut {size} m, mais le SCR cible a une unité légèrement différente : {unit}. C'est l'unité du SCR qui est retenue. Vérifiez un point connu.</translation>
    </message>
    <message>
      <source>The length unit of the IFC model is {size} m.</source>
      <translation>L'unité de longueur du modèle IFC vaut {size} m.</translation>
    </message>
    <message>
      <source>The length unit of the IFC model is {size} m, but its Scale suits coordinates in units of {implied} m. Scale is used as it stands. Check the unit of your layer.</source>
      <translation>L'unité de longueur du modèle IFC vaut {size} m, mais son Scale convient à des coordonnées en unités de {implied} m. Scale est utilisé tel quel. Vérifiez l'unité de votre couche.</translation>
    </message>
    <message>
      <source>The definition does not change with time, so {control.epoch} has no effect.</source>
      <translation>La définition ne dépend pas du temps ; {control.epoch} est donc sans effet.</translation>
    </message>
    <message>
      <source>Only a plain .ifc file can be read. Unpack the model, or save it in that format.</source>
      <translation>Seul un fichier .ifc simple peut être lu. Décompressez le modèle, ou enregistrez-le dans ce format.</translation>
    </message>
    <message>
      <source>This is already a transformation file. Use it directly in “Apply transformation”.</source>
      <translation>Ceci est déjà un fichier de transformation. Utilisez-le directement dans « Appliquer une transformation ».</translation>
    </message>
    <message>
      <source>The definition is a CRS, and not a transformation. Only a CRS that is derived from a projected one (DERIVEDPROJCRS) holds a transformation.</source>
      <translation>La définition est un SCR, et non une transformation. Seul un SCR dérivé d'un SCR projeté (DERIVEDPROJCRS) contient une transformation.</translation>
    </message>
    <message>
      <source>One matrix does not lead from this CRS to the target CRS. Leave {control.target_crs} empty, or give the projected CRS from which it is derived.</source>
      <translation>Une seule matrice ne mène pas de ce SCR au SCR cible. Laissez {control.target_crs} vide, ou indiquez le SCR projeté dont il est dérivé.</translation>
    </message>
    <message>
      <source>The definition names the CRS “{name}”, which QGIS does not know or which does not suit it. Give the CRS yourself ({control.source_crs}, {control.target_crs}).</source>
      <translation>La définition nomme le SCR « {name} », que QGIS ne connaît pas ou qui ne lui convient pas. Indiquez le SCR vous-même ({control.source_crs}, {control.target_crs}).</translation>
    </message>
    <message>
      <source>The definition names {named}, but {given} was given, and is used. The result is not reprojected.</source>
      <translation>La définition nomme {named}, mais {given} a été indiqué et est utilisé. Le résultat n'est pas reprojeté.</translation>
    </message>
    <message>
      <source>A CRS is in degrees, but the matrix seems to be meant for lengths. Give a projected CRS, or set {control.space}: geocentric for a datum shift, or layer coordinates if the matrix does act on degrees.</source>
      <translation>Un SCR est en degrés, mais la matrice semble prévue pour des longueurs. Indiquez un SCR projeté, ou réglez {control.space} : géocentrique pour un changement de datum, ou coordonnées de la couche si la matrice agit bien sur des degrés.</translation>
    </message>
    <message>
      <source>The pipeline has another ellipsoid, prime meridian or height unit than {crs}, which was given as {parameter}. Check the CRSs and their order.</source>
      <translation>Le pipeline a un autre ellipsoïde, un autre méridien d'origine ou une autre unité de hauteur que {crs}, indiqué comme {parameter}. Vérifiez les SCR et leur ordre.</translation>
    </message>
    <message>
      <source>A pipeline does not name its CRSs. Give the one at this end: {parameter}.</source>
      <translation>Un pipeline ne nomme pas ses SCR. Indiquez celui de cette extrémité : {parameter}.</translation>
    </message>
    <message>
      <source>Without {parameter}, that end is longitude and latitude in degrees on the pipeline's ellipsoid, with no named datum.</source>
      <translation>Sans {parameter}, cette extrémité est en longitude et latitude, en degrés, sur l'ellipsoïde du pipeline, sans datum nommé.</translation>
    </message>
    <message>
      <source>{control.sheet} is ignored, since the file is not a workbook.</source>
      <translation>{control.sheet} est ignoré, car le fichier n'est pas un classeur.</translation>
    </message>
    <message>
      <source>The file holds pairs. Ask for {control.target_points_output} to get the target points too.</source>
      <translation>Le fichier contient des paires. Demandez {control.target_points_output} pour obtenir aussi les points cible.</translation>
    </message>
    <message>
      <source>These lines have a height but no position, and got no geometry: {lines}. All heights are also in the field “{field}”. Choose it as the height field of a fit to use these points.</source>
      <translation>Ces lignes ont une altitude mais pas de position, et n'ont pas reçu de géométrie : {lines}. Toutes les altitudes sont aussi dans le champ « {field} ». Choisissez-le comme champ d'altitude d'un ajustement pour utiliser ces points.</translation>
    </message>
    <message>
      <source>Points read: {count}</source>
      <translation>Points lus : {count}</translation>
    </message>
    <message>
      <source>“{code}” is not the code of an operation that this QGIS knows. Give that of a transformation, such as EPSG:1314, and not that of a CRS; or enter its parameters.</source>
      <translation>« {code} » n'est pas le code d'une opération connue de ce QGIS. Indiquez celui d'une transformation, par exemple EPSG:1314, et non celui d'un SCR ; ou saisissez ses paramètres.</translation>
    </message>
    <message>
      <source>One matrix cannot hold “{name}”: it would miss PROJ's result by up to {miss} m. Use QGIS's “Reproject layer” with this operation.</source>
      <translation>Une seule matrice ne peut pas représenter « {name} » : elle s'écarterait du résultat de PROJ de {miss} m au plus. Utilisez « Reprojeter une couche » de QGIS avec cette opération.</translation>
    </message>
    <message>
      <source>“{name}” is deprecated: its authority has withdrawn it, often for an error. Look up its replacement, unless you must repeat earlier work.</source>
      <translation>« {name} » est obsolète : son autorité l'a retirée, souvent à cause d'une erreur. Cherchez celle qui la remplace, sauf si vous devez reproduire un travail antérieur.</translation>
    </message>
    <message>
      <source>The operation holds only for coordinates of the epoch {epoch}, and does not move them there from another.</source>
      <translation>L'opération ne vaut que pour des coordonnées à l'époque {epoch} et ne les y ramène pas depuis une autre.</translation>
    </message>
    <message>
      <source>As PROJ reads “{name}”, easting and northing change places. Enter its parameters as numbers instead.</source>
      <translation>Telle que PROJ lit « {name} », les coordonnées est et nord sont permutées. Saisissez plutôt ses paramètres sous forme de nombres.</translation>
    </message>
    <message>
      <source>The definition is meant for {meant}, but {given} is on another datum. Check the CRSs and their order.</source>
      <translation>La définition est prévue pour {meant}, mais {given} repose sur un autre datum. Vérifiez les SCR et leur ordre.</translation>
    </message>
    <message>
      <source>The CRSs are given the other way round, so the operation is inverted.</source>
      <translation>Les SCR sont indiqués dans l'ordre inverse ; l'opération est donc inversée.</translation>
    </message>
    <message>
      <source>The operation acts on the coordinates of {meant}, and not on those of {given}. Leave the CRSs out: “Apply transformation” reprojects a layer as needed.</source>
      <translation>L'opération agit sur les coordonnées de {meant}, et non sur celles de {given}. Omettez les SCR : « Appliquer une transformation » reprojette une couche au besoin.</translation>
    </message>
    <message>
      <source>This format cannot hold the geoid {grid}. Export the PROJ pipeline, or fit without a geoid.</source>
      <translation>Ce format ne peut pas contenir le géoïde {grid}. Exportez le pipeline PROJ, ou ajustez sans géoïde.</translation>
    </message>
    <message>
      <source>This format holds one matrix, and cannot hold a chain with conversions between CRSs. Export the PROJ pipeline.</source>
      <translation>Ce format contient une seule matrice et ne peut pas contenir une chaîne avec des conversions entre SCR. Exportez le pipeline PROJ.</translation>
    </message>
    <message>
      <source>This format cannot include a conversion from or to another CRS. Export the PROJ pipeline, or leave {control.from_crs} and {control.to_crs} empty.</source>
      <translation>Ce format ne peut pas inclure de conversion depuis ou vers un autre SCR. Exportez le pipeline PROJ ou laissez {control.from_crs} et {control.to_crs} vides.</translation>
    </message>
    <message>
      <source>This format cannot hold a projective transformation. Export the triangulation ({control.triangulation_format}), which can.</source>
      <translation>Ce format ne peut pas contenir une transformation projective. Exportez la triangulation ({control.triangulation_format}), qui le peut.</translation>
    </message>
    <message>
      <source>The transformation file stores a distribution of geocentric residuals, which no export can hold, not even the triangulation. Use “Apply transformation”, or leave the residuals out ({control.no_distribution}).</source>
      <translation>Le fichier de transformation contient une répartition de résidus géocentriques qu'aucun export ne peut contenir, pas même la triangulation. Utilisez « Appliquer une transformation » ou omettez les résidus ({control.no_distribution}).</translation>
    </message>
    <message>
      <source>This format cannot hold the distribution of residuals that the transformation file stores. Export the triangulation ({control.triangulation_format}), which can, or leave the residuals out ({control.no_distribution}).</source>
      <translation>Ce format ne peut pas contenir la répartition des résidus enregistrée dans le fichier de transformation. Exportez la triangulation ({control.triangulation_format}), qui le peut, ou omettez les résidus ({control.no_distribution}).</translation>
    </message>
    <message>
      <source>This format cannot hold a geocentric transformation, which is not linear in map coordinates. Export the PROJ pipeline or +towgs84.</source>
      <translation>Ce format ne peut pas représenter une transformation géocentrique, qui n'est pas linéaire en coordonnées cartographiques. Exportez le pipeline PROJ ou +towgs84.</translation>
    </message>
    <message>
      <source>The scale suits no usual unit of length, so the CRS says “metre”. Positions are right, but lengths and areas measured in this CRS are in source units.</source>
      <translation>L'échelle ne correspond à aucune unité de longueur usuelle ; le SCR indique donc « metre ». Les positions sont justes, mais les longueurs et les surfaces mesurées dans ce SCR sont en unités source.</translation>
    </message>
    <message>
      <source>To judge by the scale, the unit of the CRS is: {unit}.</source>
      <translation>À en juger par l'échelle, l'unité du SCR est : {unit}.</translation>
    </message>
    <message>
      <source>Use this CRS only in a project in {crs}. In a project on another datum, QGIS chooses a different datum shift for it, which moves the data by {gap} m.</source>
      <translation>N'utilisez ce SCR que dans un projet en {crs}. Dans un projet sur un autre datum, QGIS lui applique un autre changement de datum, qui déplace les données de {gap} m.</translation>
    </message>
    <message>
      <source>A WKT2 CRS can only hold a plan without tilt, onto a projected CRS. Use target points in a projected CRS and fit in 2D, with or without a separate height model, or export the PROJ pipeline.</source>
      <translation>Un SCR WKT2 ne peut représenter qu'une planimétrie sans inclinaison, vers un SCR projeté. Utilisez des points cible dans un SCR projeté et ajustez en 2D, avec ou sans modèle altimétrique séparé, ou exportez le pipeline PROJ.</translation>
    </message>
    <message>
      <source>Heights are not in this CRS: it holds the plan alone, and leaves Z as it is. For heights, apply the transformation or export the PROJ pipeline.</source>
      <translation>Les altitudes ne sont pas dans ce SCR : il ne contient que la planimétrie et laisse Z inchangé. Pour les altitudes, appliquez la transformation ou exportez le pipeline PROJ.</translation>
    </message>
    <message>
      <source>Assign the exported CRS to the source data as it stands.</source>
      <translation>Assignez le SCR exporté aux données source telles quelles.</translation>
    </message>
    <message>
      <source>For a column in another CRS, write {call} in place of geom.</source>
      <translation>Pour une colonne dans un autre SCR, écrivez {call} à la place de geom.</translation>
    </message>
    <message>
      <source>The matrix multiplies the column (x, y, z, 1).</source>
      <translation>La matrice multiplie la colonne (x, y, z, 1).</translation>
    </message>
    <message>
      <source>+towgs84 has a meaning only for a geocentric transformation, and this one is in layer coordinates. Export the PROJ pipeline or the WKT2 CRS.</source>
      <translation>+towgs84 n'a de sens que pour une transformation géocentrique, et celle-ci est en coordonnées de la couche. Exportez le pipeline PROJ ou le SCR WKT2.</translation>
    </message>
    <message>
      <source>+towgs84 leads to WGS 84, but this transformation ends in {crs}. Invert it with “Combine or invert transformations”, or export the PROJ pipeline.</source>
      <translation>+towgs84 mène à WGS 84, mais cette transformation aboutit à {crs}. Inversez-la avec « Combiner ou inverser des transformations » ou exportez le pipeline PROJ.</translation>
    </message>
    <message>
      <source>+towgs84 holds only small angles and one scale, and would misplace points by up to {error} m. Export the PROJ pipeline.</source>
      <translation>+towgs84 n'admet que de petits angles et une seule échelle, et décalerait les points jusqu'à {error} m. Exportez le pipeline PROJ.</translation>
    </message>
    <message>
      <source>+towgs84 is the small-angle form. Its error anywhere on the Earth's surface is at most {error} m.</source>
      <translation>+towgs84 utilise l'approximation des petits angles. Son erreur ne dépasse {error} m nulle part à la surface de la Terre.</translation>
    </message>
    <message>
      <source>+towgs84 takes the target datum, {datum}, for WGS 84.</source>
      <translation>+towgs84 assimile le datum cible, {datum}, à WGS 84.</translation>
    </message>
    <message>
      <source>Takes: coordinates on the datum of {crs}, in the axes and units of the PROJ string that you add it to.</source>
      <translation>Attend : des coordonnées dans le datum de {crs}, avec les axes et les unités de la chaîne PROJ à laquelle vous l'ajoutez.</translation>
    </message>
    <message>
      <source>Gives: WGS 84. The values are metres, arc seconds (position vector) and ppm.</source>
      <translation>Fournit : WGS 84. Les valeurs sont en mètres, en secondes d'arc (Position Vector) et en ppm.</translation>
    </message>
    <message>
      <source>Heights are kept between 2D CRSs, and transformed as ellipsoidal between 3D ones.</source>
      <translation>Les altitudes sont conservées entre SCR 2D, et transformées comme ellipsoïdales entre SCR 3D.</translation>
    </message>
    <message>
      <source>The PROJ string names the file by its full path. If you move the file, change that.</source>
      <translation>La chaîne PROJ désigne le fichier par son chemin complet. Modifiez-le si vous déplacez le fichier.</translation>
    </message>
    <message>
      <source>The tolerance ({control.tolerance}) must be greater than 0.</source>
      <translation>La tolérance ({control.tolerance}) doit être supérieure à 0.</translation>
    </message>
    <message>
      <source>A triangulation lies in a map's plane, and this transformation is geocentric. Fit it in layer coordinates, or export the PROJ pipeline, which leaves the residuals out.</source>
      <translation>Une triangulation est dans le plan d'une carte, et cette transformation est géocentrique. Ajustez-la en coordonnées de la couche ou exportez le pipeline PROJ, qui omet les résidus.</translation>
    </message>
    <message>
      <source>A triangulation covers the control points, and this transformation file has none. Export the PROJ pipeline.</source>
      <translation>Une triangulation couvre les points d'appui, et ce fichier de transformation n'en a aucun. Exportez le pipeline PROJ.</translation>
    </message>
    <message>
      <source>A triangulation covers the control points, and this transformation file has none. Export the fits that it is made of one by one, or use “Apply transformation”.</source>
      <translation>Une triangulation couvre les points d'appui, et ce fichier de transformation n'en a aucun. Exportez un par un les ajustements qui le composent ou utilisez « Appliquer une transformation ».</translation>
    </message>
    <message>
      <source>This triangulation holds no residuals, so the PROJ pipeline does the same without a file or a border. To include them, choose a method ({control.distribution}).</source>
      <translation>Cette triangulation ne contient aucun résidu ; le pipeline PROJ fait de même sans fichier ni limite. Pour les inclure, choisissez une méthode ({control.distribution}).</translation>
    </message>
    <message>
      <source>The result of this chain varies with height, which a triangulation cannot hold. Export its parts one by one, or use “Apply transformation”.</source>
      <translation>Le résultat de cette chaîne varie avec la hauteur, ce qu'une triangulation ne peut pas contenir. Exportez ses parties une par une ou utilisez « Appliquer une transformation ».</translation>
    </message>
    <message>
      <source>The control points fill a volume or lie on a wall, so their residuals vary with height, which a triangulation cannot hold. Fit in 2D, or use “Apply transformation”.</source>
      <translation>Les points d'appui remplissent un volume ou sont sur un mur : leurs résidus varient avec la hauteur, ce qu'une triangulation ne peut pas contenir. Ajustez en 2D ou utilisez « Appliquer une transformation ».</translation>
    </message>
    <message>
      <source>These control points alone exceed {size} MB, the most that PROJ is sure to read. Fit with fewer, or use “Apply transformation”.</source>
      <translation>Ces points d'appui dépassent à eux seuls {size} Mo, le maximum que PROJ lit à coup sûr. Ajustez avec moins de points ou utilisez « Appliquer une transformation ».</translation>
    </message>
    <message>
      <source>A triangulation this fine exceeds {size} MB, the most that PROJ is sure to read. A tolerance ({control.tolerance}) of {tolerance} will do.</source>
      <translation>Une triangulation aussi fine dépasse {size} Mo, le maximum que PROJ lit à coup sûr. Une tolérance ({control.tolerance}) de {tolerance} conviendra.</translation>
    </message>
    <message>
      <source>PROJ cannot open {path}. Choose a folder and a name without special characters.</source>
      <translation>PROJ ne peut pas ouvrir {path}. Choisissez un dossier et un nom sans caractères spéciaux.</translation>
    </message>
    <message>
      <source>{count} triangles ({size} MB) stay within {tolerance} m of “Apply transformation”.</source>
      <translation>{count} triangles ({size} Mo) restent à moins de {tolerance} m de « Appliquer une transformation ».</translation>
    </message>
    <message>
      <source>{count} triangles ({size} MB) stay within {tolerance} target units of “Apply transformation”.</source>
      <translation>{count} triangles ({size} Mo) s'écartent d'au plus {tolerance} unités cible de « Appliquer une transformation ».</translation>
    </message>
    <message>
      <source>The part of that box near and beyond the horizon is left out.</source>
      <translation>La partie de ce rectangle proche de l'horizon ou au-delà est omise.</translation>
    </message>
    <message>
      <source>PROJ gives no result for a point outside them.</source>
      <translation>PROJ ne donne aucun résultat pour un point situé en dehors.</translation>
    </message>
    <message>
      <source>Some triangles overlap in the target system, so the inverse is ambiguous there. Look for close control points with very different residuals.</source>
      <translation>Certains triangles se chevauchent dans le système cible ; l'inverse y est donc ambigu. Cherchez des points d'appui proches aux résidus très différents.</translation>
    </message>
    <message>
      <source>They cover {box} in the source system.</source>
      <translation>Ils couvrent {box} dans le système source.</translation>
    </message>
    <message>
      <source>They cover {box} in the target system. The file holds only the residuals, since it cannot tilt or scale heights: always use the whole PROJ string.</source>
      <translation>Ils couvrent {box} dans le système cible. Le fichier ne contient que les résidus, car il ne peut ni incliner les hauteurs ni changer leur échelle : utilisez toujours la chaîne PROJ entière.</translation>
    </message>
    <message>
      <source>They cover {box} in the coordinates that reach the tinshift step. The file holds only a part of the transformation: always use the whole PROJ string.</source>
      <translation>Ils couvrent {box} dans les coordonnées qui arrivent à l'étape tinshift. Le fichier ne contient qu'une partie de la transformation : utilisez toujours la chaîne PROJ entière.</translation>
    </message>
    <message>
      <source>The input's field “{old}” is now “{new}”.</source>
      <translation>Le champ « {old} » de l'entrée s'appelle désormais « {new} ».</translation>
    </message>
    <message>
      <source>The heights are converted to the target's unit by the factor {scale}.</source>
      <translation>Les altitudes sont converties dans l'unité de la cible par le facteur {scale}.</translation>
    </message>
    <message>
      <source>Plan and height are fitted apart, with a height offset, since the points show no tilt and no height scale, and the scale of a map grid does not apply to heights. For a 3D fit, set {control.dimension} to 3D.</source>
      <translation>La planimétrie et l'altimétrie sont ajustées séparément, avec un décalage altimétrique, car les points ne montrent ni inclinaison ni échelle altimétrique, et l'échelle d'une projection ne s'applique pas aux altitudes. Pour un ajustement 3D, réglez {control.dimension} sur 3D.</translation>
    </message>
    <message>
      <source>Plan and height are fitted apart, with an inclined plane, since the heights slope by only {ppm} ppm, as a geoid does, and the scale of a map grid does not apply to heights. For a 3D fit, set {control.dimension} to 3D.</source>
      <translation>La planimétrie et l'altimétrie sont ajustées séparément, avec un plan incliné, car les altitudes n'ont qu'une pente de {ppm} ppm, comme un géoïde, et l'échelle d'une projection ne s'applique pas aux altitudes. Pour un ajustement 3D, réglez {control.dimension} sur 3D.</translation>
    </message>
    <message>
      <source>The fit is 3D, since the points show a tilt of {angle}°.</source>
      <translation>L'ajustement est en 3D, car les points montrent une inclinaison de {angle}°.</translation>
    </message>
    <message>
      <source>The fit is 3D, since the points show a height scale of {scale}.</source>
      <translation>L'ajustement est en 3D, car les points montrent une échelle altimétrique de {scale}.</translation>
    </message>
    <message>
      <source>The fit is 3D, since the scale of {scale} is neither that of a map grid nor a change of unit, and so is taken to apply to the heights too.</source>
      <translation>L'ajustement est en 3D, car l'échelle de {scale} n'est ni celle d'une projection ni un changement d'unité, et vaut donc aussi pour les altitudes.</translation>
    </message>
    <message>
      <source>{crs} is not conformal: here its scale differs by {ppm} ppm between directions, which this model cannot follow. Set the space to the local ground plane ({control.ground_plane}).</source>
      <translation>{crs} n'est pas conforme : ici, son échelle varie de {ppm} ppm selon la direction, ce que ce modèle ne peut pas suivre. Réglez l'espace de calcul sur le plan local au sol ({control.ground_plane}).</translation>
    </message>
    <message>
      <source>With one point, the result keeps the grid north and the grid scale of {crs}, which is {ppm} ppm here. For true north and ground distances, set the space to the local ground plane ({control.ground_plane}).</source>
      <translation>Un point unique reprend le nord et l'échelle de projection de {crs}, soit {ppm} ppm ici. Pour le nord géographique et des distances au sol, réglez l'espace de calcul sur le plan local au sol ({control.ground_plane}).</translation>
    </message>
    <message>
      <source>The layers differ in scale by {ppm} ppm, which this model cannot absorb. The grid scale of {crs} and the site's height cause this. Set the space to the local ground plane ({control.ground_plane}), fit a similarity, or give the rigid model its known scale ({control.fixed_scale}).</source>
      <translation>Les échelles des couches diffèrent de {ppm} ppm, ce que ce modèle ne peut pas absorber. L'échelle de projection de {crs} et l'altitude du site ont cet effet. Réglez l'espace de calcul sur le plan local au sol ({control.ground_plane}), ajustez une similitude ou donnez au modèle rigide son échelle connue ({control.fixed_scale}).</translation>
    </message>
    <message>
      <source>The distortion of {crs} shows over this site. Set the space to the local ground plane ({control.ground_plane}), which is free of it.</source>
      <translation>La déformation de {crs} est sensible sur ce site. Réglez l'espace de calcul sur le plan local au sol ({control.ground_plane}), qui en est exempt.</translation>
    </message>
    <message>
      <source>Without heights the ground plane lies on the ellipsoid, and is 16 ppm too small for every 100 m that the site lies above it. Choose a height field, enter the plane's height ({control.plane_height}), or fit a similarity.</source>
      <translation>Sans altitudes, le plan au sol se trouve sur l'ellipsoïde, et il est trop petit de 16 ppm par 100 m de hauteur du site. Choisissez un champ d'altitude, saisissez la hauteur du plan ({control.plane_height}) ou ajustez une similitude.</translation>
    </message>
    <message>
      <source>“{layer}” fits far better as it stands than as Web Mercator. If that is not its true CRS, set the space to layer coordinates.</source>
      <translation>« {layer} » s'ajuste bien mieux telle quelle qu'en Web Mercator. Si ce n'est pas son vrai SCR, réglez l'espace de calcul sur les coordonnées de la couche.</translation>
    </message>
    <message>
      <source>The heights of “{layer}” are taken as ellipsoidal, and levelled with the geoid {grid}. It lies {low} to {high} m above the ellipsoid at the points.</source>
      <translation>Les hauteurs de « {layer} » sont considérées comme ellipsoïdales, et converties en altitudes avec le géoïde {grid}. Aux points, il se trouve de {low} à {high} m au-dessus de l'ellipsoïde.</translation>
    </message>
    <message>
      <source>The CRS of “{layer}” has no unit for heights, so the geoid is subtracted in the unit of x and y: {unit}. If the heights are in another, convert them first.</source>
      <translation>Le SCR de « {layer} » n'a pas d'unité pour les hauteurs, le géoïde est donc soustrait dans l'unité de x et y : {unit}. Si les hauteurs sont dans une autre, convertissez-les d'abord.</translation>
    </message>
    <message>
      <source>The CRS of “{layer}” states ellipsoidal heights, but to judge by their values it is the other layer that has them. Check both CRSs.</source>
      <translation>Le SCR de « {layer} » indique des hauteurs ellipsoïdales, mais à en juger par leurs valeurs, c'est l'autre couche qui les a. Vérifiez les deux SCR.</translation>
    </message>
    <message>
      <source>The two layers' heights agree without the geoid, so those of “{layer}” may be levelled already. If they are, leave {control.geoid} empty.</source>
      <translation>Les hauteurs des deux couches concordent sans le géoïde, celles de « {layer} » sont donc peut-être déjà des altitudes. Dans ce cas, laissez {control.geoid} vide.</translation>
    </message>
    <message>
      <source>A geocentric datum shift relates two ellipsoids, so it takes no geoid. Leave {control.geoid} empty, or choose another {control.space}.</source>
      <translation>Un changement de datum géocentrique relie deux ellipsoïdes et n'utilise donc pas de géoïde. Laissez {control.geoid} vide, ou modifiez {control.space}.</translation>
    </message>
    <message>
      <source>A geoid changes only heights, and this fit is 2D. Give both layers heights and choose a {control.dimension} that uses them, or leave {control.geoid} empty.</source>
      <translation>Un géoïde ne change que les hauteurs, et cet ajustement est en 2D. Donnez des hauteurs aux deux couches et choisissez une {control.dimension} qui les utilise, ou laissez {control.geoid} vide.</translation>
    </message>
    <message>
      <source>“{layer}” would be fitted in geocentric coordinates, whose Z is no height to which a geoid applies. Choose the local ground plane ({control.ground_plane}).</source>
      <translation>« {layer} » serait ajustée en coordonnées géocentriques, dont le Z n'est pas une hauteur à laquelle un géoïde s'applique. Choisissez le plan local au sol ({control.ground_plane}).</translation>
    </message>
    <message>
      <source>Neither layer has a CRS by which to locate its points in the geoid grid. Assign its CRS to the layer with ellipsoidal heights.</source>
      <translation>Aucune des couches n'a de SCR permettant de situer ses points dans la grille de géoïde. Attribuez son SCR à la couche aux hauteurs ellipsoïdales.</translation>
    </message>
    <message>
      <source>The heights of “{layer}” are levelled already, according to its CRS {crs}, and the other layer's CRS gives no ellipsoidal ones either. Leave {control.geoid} empty, or assign its true CRS to the layer with ellipsoidal heights.</source>
      <translation>Les hauteurs de « {layer} » sont déjà des altitudes, d'après son SCR {crs}, et le SCR de l'autre couche n'en donne pas non plus d'ellipsoïdales. Laissez {control.geoid} vide, ou attribuez son vrai SCR à la couche aux hauteurs ellipsoïdales.</translation>
    </message>
    <message>
      <source>“{layer}”: these points lie outside the geoid grid {grid}: {points}. Check their coordinates and their CRS, or choose a grid that covers them.</source>
      <translation>« {layer} » : ces points sont hors de la grille de géoïde {grid} : {points}. Vérifiez leurs coordonnées et leur SCR, ou choisissez une grille qui les couvre.</translation>
    </message>
    <message>
      <source>{grid} is no geoid: it has values of {value} at the points. Choose a grid with the geoid's height above the ellipsoid, in metres.</source>
      <translation>{grid} n'est pas un géoïde : ses valeurs atteignent {value} aux points. Choisissez une grille donnant la hauteur du géoïde au-dessus de l'ellipsoïde, en mètres.</translation>
    </message>
    <message>
      <source>To judge by the heights, those of “{layer}” are the ellipsoidal ones, but it has no CRS that allows them and locates its points in the geoid grid. Assign its true CRS.</source>
      <translation>À en juger par les hauteurs, celles de « {layer} » sont les ellipsoïdales, mais cette couche n'a pas de SCR qui les admette et situe ses points dans la grille de géoïde. Attribuez-lui son vrai SCR.</translation>
    </message>
    <message>
      <source>Neither the CRSs nor the heights show which layer has the ellipsoidal heights. Assign the levelled layer a compound CRS that names its heights, or leave {control.geoid} empty if both have the same kind.</source>
      <translation>Ni les SCR ni les hauteurs n'indiquent quelle couche a les hauteurs ellipsoïdales. Attribuez à la couche nivelée un SCR composé qui nomme ses altitudes, ou laissez {control.geoid} vide si les deux sont de même nature.</translation>
    </message>
    <message>
      <source>A fit of heights only cannot be geocentric, and distributes no residuals. Reset the space and the distribution, or choose another dimension ({control.dimension}).</source>
      <translation>Un ajustement des seules altitudes ne peut pas être géocentrique et ne répartit pas de résidus. Réinitialisez l'espace et la répartition, ou choisissez une autre dimension ({control.dimension}).</translation>
    </message>
    <message>
      <source>A fit of heights only ignores the mirror and the conversion of the targets.</source>
      <translation>Un ajustement des seules altitudes ignore le miroir et la conversion des points cibles.</translation>
    </message>
    <message>
      <source>“{layer}” is in a geocentric CRS, so its Z is no height. Reproject it to a geographic or projected CRS first.</source>
      <translation>« {layer} » est dans un SCR géocentrique, son Z n'est donc pas une altitude. Reprojetez d'abord la couche dans un SCR géographique ou projeté.</translation>
    </message>
    <message>
      <source>A fit of heights only needs pairs with two heights, which “{layer}” does not provide. Choose its height field.</source>
      <translation>Un ajustement des seules altitudes demande des paires avec deux altitudes, que « {layer} » ne fournit pas. Choisissez son champ d'altitude.</translation>
    </message>
    <message>
      <source>These points lack a height or a position in the source, or a height in the target, and are left out: {points}.</source>
      <translation>Ces points n'ont pas d'altitude ou de position dans la source, ou pas d'altitude dans la cible, et sont écartés : {points}.</translation>
    </message>
    <message>
      <source>One layer's CRS has heights, and the other's has depths. Convert the depths to heights first.</source>
      <translation>Le SCR d'une couche a des altitudes, et celui de l'autre des profondeurs. Convertissez d'abord les profondeurs en altitudes.</translation>
    </message>
    <message>
      <source>The layers' CRSs have different units of height, so the height scale is {scale}.</source>
      <translation>Les SCR des couches ont des unités d'altitude différentes, l'échelle des hauteurs vaut donc {scale}.</translation>
    </message>
    <message>
      <source>A fit of heights only finds its points in the geoid grid by the source's x and y, but “{layer}” has no CRS. Assign its CRS.</source>
      <translation>Un ajustement des seules hauteurs situe ses points dans la grille de géoïde par les x et y de la source, mais « {layer} » n'a pas de SCR. Attribuez-lui son SCR.</translation>
    </message>
    <message>
      <source>To fit the heights as they are, choose a target CRS without a vertical part.</source>
      <translation>Pour ajuster les altitudes telles quelles, choisissez un SCR cible sans partie verticale.</translation>
    </message>
    <message>
      <source>They are fitted as they are, so the shape of the geoid remains in the residuals.</source>
      <translation>Les altitudes sont ajustées telles quelles ; la forme du géoïde reste donc dans les résidus.</translation>
    </message>
    <message>
      <source>{parameter} lists IDs that are unknown or could mean several points: {ids}. Use the IDs of the layers, separated by commas, such as: {known}. Put an ID that holds a comma in double quotes.</source>
      <translation>{parameter} contient des ID inconnus ou pouvant désigner plusieurs points : {ids}. Utilisez les ID des couches, séparés par des virgules, par exemple : {known}. Mettez entre guillemets droits un ID qui contient une virgule.</translation>
    </message>
    <message>
      <source>{parameter} lists points that have no partner, and so no residual: {ids}.</source>
      <translation>{parameter} contient des points sans homologue, donc sans résidu : {ids}.</translation>
    </message>
    <message>
      <source>“{layer}” has no points. Check its selection and its filter.</source>
      <translation>« {layer} » ne contient aucun point. Vérifiez sa sélection et son filtre.</translation>
    </message>
    <message>
      <source>“{layer}”: these points found no partner: {points}.</source>
      <translation>« {layer} » : ces points n'ont pas d'homologue : {points}.</translation>
    </message>
    <message>
      <source>These points have no position in one layer, and control the height only: {points}.</source>
      <translation>Ces points n'ont pas de position dans une couche et ne contrôlent que l'altitude : {points}.</translation>
    </message>
    <message>
      <source>Pairs matched by their order: {count}</source>
      <translation>Paires formées selon leur ordre : {count}</translation>
    </message>
    <message>
      <source>Pairing by order needs equally many points, but the source has {source} and the target {target}. Remove or deselect those without a partner, or pair by ID.</source>
      <translation>L'appariement selon l'ordre exige autant de points de chaque côté, mais la source en a {source} et la cible {target}. Supprimez ou désélectionnez ceux qui n'ont pas d'homologue, ou appariez par ID.</translation>
    </message>
    <message>
      <source>These IDs are in both layers, but at different positions in the order: {ids}. If they name the same points, pair by ID ({control.pairing}).</source>
      <translation>Ces ID figurent dans les deux couches, mais à des rangs différents : {ids}. S'ils désignent les mêmes points, appariez par ID ({control.pairing}).</translation>
    </message>
    <message>
      <source>The pairs have no distinct IDs, so they are numbered from 1.</source>
      <translation>Les paires n'ont pas d'ID distincts et sont donc numérotées à partir de 1.</translation>
    </message>
    <message>
      <source>The two layers share no ID. The source has {source}; the target has {target}. Check the ID fields, pair the points by their order ({control.pairing_by_order}), or let “Match points without IDs” (helmert:match) find the pairs.</source>
      <translation>Les deux couches n'ont aucun ID commun. La source contient {source} ; la cible contient {target}. Vérifiez les champs d'ID, appariez les points selon leur ordre ({control.pairing_by_order}) ou laissez « Apparier des points sans ID » (helmert:match) trouver les paires.</translation>
    </message>
    <message>
      <source>No IDs were found in “{layer}”. If both layers have their points in the same order, pair them by that ({control.pairing_by_order}). Otherwise let “Match points without IDs” (helmert:match) find the pairs, or draw a line from each source point to its target and choose that layer as both source and target.</source>
      <translation>Aucun ID n'a été trouvé dans « {layer} ». Si les deux couches ont leurs points dans le même ordre, appariez-les ainsi ({control.pairing_by_order}). Sinon, laissez « Apparier des points sans ID » (helmert:match) trouver les paires, ou tracez une ligne de chaque point source à sa cible et choisissez cette couche à la fois comme source et comme cible.</translation>
    </message>
    <message>
      <source>If a field holds the IDs, set {parameter} to one of: {fields}.</source>
      <translation>Si un champ contient les ID, réglez {parameter} sur l'un de ceux-ci : {fields}.</translation>
    </message>
    <message>
      <source>It is not clear which field of “{layer}” holds the points' IDs. Set {parameter} to one of: {fields}.</source>
      <translation>Impossible de savoir quel champ de « {layer} » contient les ID des points. Choisissez {parameter} parmi : {fields}.</translation>
    </message>
    <message>
      <source>Pairs matched by “{source}” and “{target}”: {count}</source>
      <translation>Paires formées d'après « {source} » et « {target} » : {count}</translation>
    </message>
    <message>
      <source>Matched although spelled differently: {pairs}</source>
      <translation>Appariés malgré une écriture différente : {pairs}</translation>
    </message>
    <message>
      <source>Repeated with the same coordinates, and counted once: {ids}</source>
      <translation>Répétés avec les mêmes coordonnées et comptés une seule fois : {ids}</translation>
    </message>
    <message>
      <source>The heights of “{layer}” are about {height} m, which looks like a false elevation, so the ground plane is put at height 0. It is then 16 ppm too small for every 100 m of the site's true height. Enter that height as {control.plane_height}.</source>
      <translation>Les altitudes de « {layer} » sont d'environ {height} m, ce qui ressemble à une altitude fictive. Le plan au sol est donc placé à la hauteur 0, et il est trop petit de 16 ppm par 100 m de hauteur réelle du site. Saisissez cette hauteur dans {control.plane_height}.</translation>
    </message>
    <message>
      <source>The ground plane is put at the height of “{layer}”, {height} m. If that includes a false elevation, its scale is 16 ppm wrong for every 100 m: enter the site's true height as {control.plane_height}.</source>
      <translation>Le plan au sol est placé à la hauteur de « {layer} », {height} m. Si elle comprend une altitude fictive, son échelle est fausse de 16 ppm par 100 m : saisissez la hauteur réelle du site dans {control.plane_height}.</translation>
    </message>
    <message>
      <source>“{layer}”: the standard deviation in “{field}” is negative or infinite at: {points}. Correct it.</source>
      <translation>« {layer} » : l'écart-type dans « {field} » est négatif ou infini pour : {points}. Corrigez-le.</translation>
    </message>
    <message>
      <source>“{layer}”: a coordinate has no standard deviation, and so counts as exact, at: {points}. If it is not exact, fill in the field or enter a standard deviation for the whole layer.</source>
      <translation>« {layer} » : une coordonnée n'a pas d'écart-type, et compte donc comme exacte, pour : {points}. Si elle ne l'est pas, remplissez le champ ou saisissez un écart-type pour la couche entière.</translation>
    </message>
    <message>
      <source>{parameter} has no row with the label {labels}. Add it to the matrix, or remove the point from the layer.</source>
      <translation>{parameter} n'a pas de ligne portant l'étiquette {labels}. Ajoutez-la à la matrice ou retirez le point de la couche.</translation>
    </message>
    <message>
      <source>The free bearing is beyond a full circle at: {points}. Check the angle unit.</source>
      <translation>Le gisement libre dépasse un tour complet pour : {points}. Vérifiez l'unité d'angle.</translation>
    </message>
    <message>
      <source>Source and target have the very same coordinates. Check that they are two different layers.</source>
      <translation>La source et la cible ont exactement les mêmes coordonnées. Vérifiez qu'il s'agit de deux couches différentes.</translation>
    </message>
    <message>
      <source>These are both check points and excluded, and count as excluded: {points}.</source>
      <translation>Ces points sont à la fois de contrôle et exclus, et comptent comme exclus : {points}.</translation>
    </message>
    <message>
      <source>The height scale ({control.height_scale}) is ignored, since the dimension does not treat plan and height apart.</source>
      <translation>L'échelle des hauteurs ({control.height_scale}) est ignorée, car la dimension ne traite pas séparément planimétrie et hauteur.</translation>
    </message>
    <message>
      <source>“{layer}” is in a geocentric CRS, but has points without Z. Choose its height field, or assign its true CRS.</source>
      <translation>« {layer} » est dans un SCR géocentrique, mais a des points sans Z. Choisissez son champ de hauteur, ou attribuez-lui son vrai SCR.</translation>
    </message>
    <message>
      <source>{crs} is geocentric, so its X and Y are no plan. Fit in 3D, with heights in both layers, or choose another target CRS.</source>
      <translation>{crs} est géocentrique, ses X et Y ne forment donc pas un plan. Ajustez en 3D, avec des hauteurs dans les deux couches, ou choisissez un autre SCR cible.</translation>
    </message>
    <message>
      <source>A geocentric fit is 3D and cannot treat heights apart. Set the dimension or the space to automatic.</source>
      <translation>Un ajustement géocentrique est en 3D et ne peut pas traiter les altitudes à part. Réglez la dimension ou l'espace de calcul sur « Automatique ».</translation>
    </message>
    <message>
      <source>“{layer}” has no heights, so it is taken at height 0.</source>
      <translation>« {layer} » n'a pas d'altitudes et est donc prise à l'altitude 0.</translation>
    </message>
    <message>
      <source>Heights are missing or not used, so both layers are taken at height 0 on their ellipsoids. The transformation is good for positions, not for heights.</source>
      <translation>Les altitudes manquent ou ne sont pas utilisées : les deux couches sont prises à la hauteur 0 sur leur ellipsoïde. La transformation vaut pour la planimétrie, pas pour l'altimétrie.</translation>
    </message>
    <message>
      <source>“{layer}” has no heights, or only zeros, so the fit is 2D.</source>
      <translation>« {layer} » n'a pas d'altitudes, ou seulement des zéros : l'ajustement est donc en 2D.</translation>
    </message>
    <message>
      <source>The chosen dimension needs heights, and “{layer}” has none. Choose its height field, or fit in 2D.</source>
      <translation>La dimension choisie exige des altitudes, et « {layer} » n'en a pas. Choisissez son champ d'altitude ou ajustez en 2D.</translation>
    </message>
    <message>
      <source>These points have no height and control the plan only: {points}.</source>
      <translation>Ces points n'ont pas d'altitude et ne servent d'appui qu'en planimétrie : {points}.</translation>
    </message>
    <message>
      <source>“{layer}”: the height is exactly 0 at {points}, far from the others. If that means “no height”, list them as plan-only points ({control.plan_only_points}).</source>
      <translation>« {layer} » : l'altitude vaut exactement 0 pour {points}, loin des autres. Si cela signifie « sans altitude », déclarez-les comme points d'appui planimétriques ({control.plan_only_points}).</translation>
    </message>
    <message>
      <source>“{layer}” is in {unit}, but its CRS has no unit for heights, so they are taken as metres. If they are not, convert them first.</source>
      <translation>« {layer} » est en {unit}, mais son SCR n'a pas d'unité pour les altitudes : elles sont supposées en mètres. Si ce n'est pas le cas, convertissez-les d'abord.</translation>
    </message>
    <message>
      <source>The geocentric fit has a scale of {scale}, which no datum shift has: a layer's CRS is wrong, or a point is grossly wrong. Assign the true CRS or choose a robust method; for site coordinates, set the space to layer coordinates.</source>
      <translation>L'ajustement géocentrique donne une échelle de {scale}, impossible pour un changement de datum : le SCR d'une couche est erroné, ou un point est grossièrement faux. Assignez le bon SCR ou choisissez une méthode robuste ; pour des coordonnées de chantier, réglez l'espace de calcul sur « Coordonnées de la couche ».</translation>
    </message>
    <message>
      <source>“{layer}” claims to be in degrees, but its points spread just like the other layer's, so they are probably site coordinates. Remove its CRS, or set the space to layer coordinates.</source>
      <translation>« {layer} » est déclarée en degrés, mais ses points ont la même étendue que ceux de l'autre couche : ce sont sans doute des coordonnées de chantier. Retirez son SCR ou réglez l'espace de calcul sur « Coordonnées de la couche ».</translation>
    </message>
    <message>
      <source>“{layer}”: these points lie outside what its CRS can describe: {points}. Check the CRS and the order of x and y.</source>
      <translation>« {layer} » : ces points sont hors du domaine de son SCR : {points}. Vérifiez le SCR et l'ordre de x et y.</translation>
    </message>
    <message>
      <source>“{layer}” extends beyond one UTM zone, whose distortion will show in the residuals. Reproject it to a CRS that suits its area.</source>
      <translation>« {layer} » déborde d'un fuseau UTM, dont l'altération linéaire se verra dans les résidus. Reprojetez-la dans un SCR adapté à son emprise.</translation>
    </message>
    <message>
      <source>The ground plane of “{layer}” is true to scale at a height of {height} m, by the factor {scale}.</source>
      <translation>Le plan au sol de « {layer} » est à l'échelle vraie à une hauteur de {height} m, par le facteur {scale}.</translation>
    </message>
    <message>
      <source>“{layer}” extends more than 30 km east or west of its centre, where even the ground plane is over 10 ppm too large.</source>
      <translation>« {layer} » s'étend à plus de 30 km à l'est ou à l'ouest de son centre, où même le plan au sol est trop grand de plus de 10 ppm.</translation>
    </message>
    <message>
      <source>The target points have no CRS, so they are taken to be in {crs}.</source>
      <translation>Les points cible n'ont pas de SCR : ils sont supposés en {crs}.</translation>
    </message>
    <message>
      <source>The height of the ground plane ({control.plane_height}) is ignored, since the fit is not on the local ground plane ({control.ground_plane}).</source>
      <translation>La hauteur du plan au sol ({control.plane_height}) est ignorée, car l'ajustement ne se fait pas sur le plan local au sol ({control.ground_plane}).</translation>
    </message>
    <message>
      <source>“{layer}” is reprojected to {crs}.</source>
      <translation>« {layer} » est reprojetée en {crs}.</translation>
    </message>
    <message>
      <source>Moved layers will be in {crs}. To get them in {own}, choose that as the output CRS ({control.output_crs}) when you apply the transformation.</source>
      <translation>Les couches transformées seront en {crs}. Pour les obtenir en {own}, choisissez-le comme SCR de sortie ({control.output_crs}) en appliquant la transformation.</translation>
    </message>
    <message>
      <source>A geocentric fit needs a CRS with a datum on both layers, and “{layer}” has none. Assign its CRS, or fit in layer coordinates.</source>
      <translation>Un ajustement géocentrique exige un SCR avec datum pour les deux couches, et « {layer} » n'en a pas. Assignez-lui son SCR ou ajustez en coordonnées de la couche.</translation>
    </message>
    <message>
      <source>Neither layer has a CRS with a datum, so both are fitted as they stand.</source>
      <translation>Aucune des couches n'a de SCR avec un datum ; les deux sont donc ajustées telles quelles.</translation>
    </message>
    <message>
      <source>A layer is in degrees and is fitted as it stands. Degrees of longitude and latitude differ in length, so unless its CRS is a mistake, set the space to automatic.</source>
      <translation>Une couche est en degrés et est ajustée telle quelle. Les degrés de longitude et de latitude n'ont pas la même longueur : à moins que son SCR soit erroné, réglez l'espace de calcul sur « Automatique ».</translation>
    </message>
    <message>
      <source>Heights alone have no models to compare. Fit the inclined plane instead: its report says whether the slopes are significant. Or choose another dimension ({control.dimension}).</source>
      <translation>Pour les altitudes seules, il n'y a pas de modèles à comparer. Ajustez plutôt le plan incliné : son rapport indique si les pentes sont significatives. Ou choisissez une autre dimension ({control.dimension}).</translation>
    </message>
    <message>
      <source>The projective model transforms only x and y. Set the dimension ({control.dimension}) to automatic or 2D, which leaves heights as they are, or choose another model.</source>
      <translation>Le modèle projectif ne transforme que x et y. Réglez la dimension ({control.dimension}) sur automatique ou 2D, ce qui laisse les altitudes inchangées, ou choisissez un autre modèle.</translation>
    </message>
    <message>
      <source>The projective model works in a plane, and a geocentric fit is 3D. Set the space to automatic, or choose another model.</source>
      <translation>Le modèle projectif agit dans un plan, alors qu'un ajustement géocentrique est en 3D. Réglez l'espace sur automatique ou choisissez un autre modèle.</translation>
    </message>
    <message>
      <source>The projective model transforms only x and y, so the heights are not used.</source>
      <translation>Le modèle projectif ne transforme que x et y, les altitudes ne sont donc pas utilisées.</translation>
    </message>
    <message>
      <source>The known scale ({control.fixed_scale}) is ignored, since the model is not the rigid one.</source>
      <translation>L'échelle connue ({control.fixed_scale}) est ignorée, car le modèle n'est pas le modèle rigide.</translation>
    </message>
    <message>
      <source>“{layer}” has no field “{field}”. Choose one of: {fields}.</source>
      <translation>« {layer} » n'a pas de champ « {field} ». Choisissez parmi : {fields}.</translation>
    </message>
    <message>
      <source>“{layer}”, point {point}: “{text}” in the field “{field}” is not clearly a number. Write it without a unit or thousands separators.</source>
      <translation>« {layer} », point {point} : « {text} » dans le champ « {field} » n'est pas clairement un nombre. Écrivez-le sans unité ni séparateur de milliers.</translation>
    </message>
    <message>
      <source>To state the order, set {control.axes}.</source>
      <translation>Pour indiquer l'ordre, réglez {control.axes}.</translation>
    </message>
    <message>
      <source>To state the order, set {control.source_axes}.</source>
      <translation>Pour indiquer l'ordre, réglez {control.source_axes}.</translation>
    </message>
    <message>
      <source>To state the order, set {control.target_axes}.</source>
      <translation>Pour indiquer l'ordre, réglez {control.target_axes}.</translation>
    </message>
    <message>
      <source>To state the order, name the columns East and North, or import the list with {control.axes}.</source>
      <translation>Pour indiquer l'ordre, nommez les colonnes Est et Nord, ou importez la liste avec {control.axes}.</translation>
    </message>
    <message>
      <source>{control.columns} gives the order of the axes, so {control.axes} is not used.</source>
      <translation>{control.columns} donne l'ordre des axes ; {control.axes} n'est donc pas utilisé.</translation>
    </message>
    <message>
      <source>The first point is read as x = {x}, y = {y}.</source>
      <translation>Le premier point est lu comme x = {x}, y = {y}.</translation>
    </message>
    <message>
      <source>“{layer}”: x and y were swapped to follow the chosen axis order.</source>
      <translation>« {layer} » : x et y ont été permutés selon l'ordre des axes choisi.</translation>
    </message>
    <message>
      <source>“{layer}”: x and y were swapped, since only that axis order lies in the area of use of {crs}.</source>
      <translation>« {layer} » : x et y ont été permutés, car seul cet ordre des axes tombe dans le domaine d'utilisation de {crs}.</translation>
    </message>
    <message>
      <source>“{layer}”: x and y were swapped, since only that axis order lies among the control points.</source>
      <translation>« {layer} » : x et y ont été permutés, car seul cet ordre des axes tombe parmi les points d'appui.</translation>
    </message>
    <message>
      <source>“{layer}”: x and y were swapped, since the sizes of the numbers suit that axis order better.</source>
      <translation>« {layer} » : x et y ont été permutés, car la grandeur des nombres convient mieux à cet ordre des axes.</translation>
    </message>
    <message>
      <source>“{layer}”: nothing tells the axis order, so the latitude is taken first.</source>
      <translation>« {layer} » : rien n'indique l'ordre des axes ; la première valeur est donc prise pour la latitude.</translation>
    </message>
    <message>
      <source>“{layer}” has no header, and either axis order is plausible in {crs}, so east is taken first.</source>
      <translation>« {layer} » n'a pas d'en-tête, et les deux ordres des axes sont plausibles dans {crs} ; la première valeur est donc prise pour l'est.</translation>
    </message>
    <message>
      <source>“{layer}”: the column X was taken as east, but {crs} puts north first, and either axis order is plausible.</source>
      <translation>« {layer} » : la colonne X a été prise pour l'est, mais {crs} place le nord en premier, et les deux ordres des axes sont plausibles.</translation>
    </message>
    <message>
      <source>“{layer}”: the header has y before x, as surveyors write it when x is north. The column x was taken as east.</source>
      <translation>« {layer} » : l'en-tête a y avant x, comme l'écrivent les géomètres quand x est le nord. La colonne x a été prise pour l'est.</translation>
    </message>
    <message>
      <source>“{layer}”: nothing tells the axis order, so east is taken first.</source>
      <translation>« {layer} » : rien n'indique l'ordre des axes ; la première valeur est donc prise pour l'est.</translation>
    </message>
    <message>
      <source>“{layer}” is read in the axis order that you chose, although the file itself states the opposite. To follow the file, set the axis order to automatic.</source>
      <translation>« {layer} » est lu dans l'ordre des axes que vous avez choisi, bien que le fichier indique l'inverse. Pour suivre le fichier, réglez l'ordre des axes sur automatique.</translation>
    </message>
    <message>
      <source>“{layer}” lies outside the area of use of {crs} in the stated axis order, but would fit with x and y swapped.</source>
      <translation>Dans l'ordre des axes indiqué, « {layer} » est hors du domaine d'utilisation de {crs}, mais conviendrait avec x et y permutés.</translation>
    </message>
    <message>
      <source>“{layer}” lies far outside the area of use of {crs}. Check the CRS, and the unit of the coordinates.</source>
      <translation>« {layer} » est loin du domaine d'utilisation de {crs}. Vérifiez le SCR et l'unité des coordonnées.</translation>
    </message>
    <message>
      <source>“{layer}” has the small coordinates of a site grid, outside the area of use of {crs}. They are taken as they are.</source>
      <translation>« {layer} » a les petites coordonnées d'un système local, hors du domaine d'utilisation de {crs}. Elles sont prises telles quelles.</translation>
    </message>
    <message>
      <source>“{layer}”: unlike the others, these points lie far outside the area of use of {crs}: {points}. Check their coordinates.</source>
      <translation>« {layer} » : contrairement aux autres, ces points sont loin du domaine d'utilisation de {crs} : {points}. Vérifiez leurs coordonnées.</translation>
    </message>
    <message>
      <source>“{layer}”: the eastings were given the zone number {zone}, with which they begin in {crs}. Check that this is the points' CRS.</source>
      <translation>« {layer} » : les coordonnées est ont reçu le numéro de fuseau {zone}, par lequel elles commencent dans {crs}. Vérifiez que c'est bien le SCR des points.</translation>
    </message>
    <message>
      <source>“{layer}”: the zone number {zone} was removed from the eastings, since {crs} has none.</source>
      <translation>« {layer} » : le numéro de fuseau {zone} a été retiré des coordonnées est, car {crs} n'en a pas.</translation>
    </message>
    <message>
      <source>“{layer}”: both coordinates were negated, since they lie in the area of use of {crs} only with the opposite signs. Check that this is the points' CRS.</source>
      <translation>« {layer} » : les signes des deux coordonnées ont été inversés, car elles ne tombent qu'ainsi dans le domaine d'utilisation de {crs}. Vérifiez que c'est bien le SCR des points.</translation>
    </message>
    <message>
      <source>“{layer}”: {axis} was negated, since the points lie in the area of use of {crs} only with a minus sign. Check that this is the points' CRS.</source>
      <translation>« {layer} » : le signe de {axis} a été inversé, car les points ne tombent dans le domaine d'utilisation de {crs} qu'avec un signe moins. Vérifiez que c'est bien le SCR des points.</translation>
    </message>
    <message>
      <source>“{layer}” cannot be in {crs}: its eastings begin with the zone number {zone}, which is not that of this CRS. Give the points the CRS of their own zone.</source>
      <translation>« {layer} » ne peut pas être en {crs} : ses coordonnées est commencent par le numéro de fuseau {zone}, qui n'est pas celui de ce SCR. Donnez aux points le SCR de leur propre fuseau.</translation>
    </message>
    <message>
      <source>“{layer}” lies in the area of use of {crs} only with other signs, and more than one choice of signs fits. Correct the signs, or give the points a CRS whose axes point the same way as theirs.</source>
      <translation>« {layer} » ne tombe dans le domaine d'utilisation de {crs} qu'avec d'autres signes, et plusieurs choix de signes conviennent. Corrigez les signes, ou donnez aux points un SCR dont les axes sont orientés comme les leurs.</translation>
    </message>
    <message>
      <source>“{layer}” holds longitudes and latitudes in degrees, but {crs} is projected. Import the list with its geographic CRS, such as EPSG:4326.</source>
      <translation>« {layer} » contient des longitudes et des latitudes en degrés, mais {crs} est projeté. Importez la liste avec son SCR géographique, par exemple EPSG:4326.</translation>
    </message>
    <message>
      <source>“{layer}” has such small numbers that they may be degrees, but {crs} is projected. If they are, import the list with its geographic CRS, such as EPSG:4326.</source>
      <translation>« {layer} » a des nombres si petits qu'ils peuvent être des degrés, mais {crs} est projeté. Si c'est le cas, importez la liste avec son SCR géographique, par exemple EPSG:4326.</translation>
    </message>
    <message>
      <source>“{layer}” holds numbers that are too large for degrees, but {crs} is geographic. Import the list with its projected CRS, or without a CRS.</source>
      <translation>« {layer} » contient des nombres trop grands pour des degrés, mais {crs} est géographique. Importez la liste avec son SCR projeté, ou sans SCR.</translation>
    </message>
    <message>
      <source>“{layer}” cannot be opened. Check that its file or table still exists under that name, and load it again.</source>
      <translation>« {layer} » ne peut être ouvert. Vérifiez que son fichier ou sa table existe encore sous ce nom, et rechargez la couche.</translation>
    </message>
    <message>
      <source>Only {found} of the {count} features of “{layer}” could be read. Repair or restore the file, or check the layer's query and connection.</source>
      <translation>Sur les {count} entités de « {layer} », seules {found} ont pu être lues. Réparez ou restaurez le fichier, ou vérifiez la requête et la connexion de la couche.</translation>
    </message>
    <message>
      <source>Reading “{layer}” failed. Check its data source, and load it again.</source>
      <translation>La lecture de « {layer} » a échoué. Vérifiez sa source de données et rechargez la couche.</translation>
    </message>
    <message>
      <source>Part of “{layer}” cannot be read, and is missing from the result: {cause}. Repair or restore the file.</source>
      <translation>Une partie de « {layer} » est illisible et manque dans le résultat : {cause}. Réparez ou restaurez le fichier.</translation>
    </message>
    <message>
      <source>These features have no geometry: {features}.</source>
      <translation>Ces entités n'ont pas de géométrie : {features}.</translation>
    </message>
    <message>
      <source>{file}: QGIS does not know the CRS that the file names ({crs}). Correct it, or import the file with a CRS.</source>
      <translation>{file} : QGIS ne connaît pas le SCR indiqué dans le fichier ({crs}). Corrigez-le ou importez le fichier en indiquant un SCR.</translation>
    </message>
    <message>
      <source>“{layer}” names its CRS: {crs}</source>
      <translation>« {layer} » indique son SCR : {crs}</translation>
    </message>
    <message>
      <source>“{layer}” is in the format {format}.</source>
      <translation>« {layer} » est au format {format}.</translation>
    </message>
    <message>
      <source>{role} = column {number}</source>
      <translation>{role} = colonne {number}</translation>
    </message>
    <message>
      <source>“{layer}” was read as: {columns}.</source>
      <translation>« {layer} » a été lue ainsi : {columns}.</translation>
    </message>
    <message>
      <source>QGIS took the first point of “{layer}” for the header, so it was left out. Load the file without a header, or give its path.</source>
      <translation>QGIS a pris le premier point de « {layer} » pour l'en-tête ; il a donc été omis. Chargez le fichier sans en-tête ou indiquez son chemin.</translation>
    </message>
    <message>
      <source>“{layer}” claims to be in degrees, but holds larger numbers. It counts as having no CRS.</source>
      <translation>« {layer} » se dit en degrés, mais contient des nombres plus grands. La liste est considérée comme sans SCR.</translation>
    </message>
    <message>
      <source>“{layer}” has longitudes and latitudes but no CRS, so WGS 84 is assumed. If they are on another datum, give the points their CRS first.</source>
      <translation>« {layer} » contient des longitudes et des latitudes, mais pas de SCR : WGS 84 est supposé. Si elles se rapportent à un autre datum, assignez d'abord leur SCR aux points.</translation>
    </message>
    <message>
      <source>“{layer}” was read as heights without positions, from “{field}”.</source>
      <translation>« {layer} » a été lu comme des altitudes sans position, depuis « {field} ».</translation>
    </message>
    <message>
      <source>The column “{field}” of “{layer}” gives the zone {zones}, but the points were taken to be in {crs}. If the column is right, choose the CRS of that zone.</source>
      <translation>La colonne « {field} » de « {layer} » indique le fuseau {zones}, mais les points ont été supposés en {crs}. Si la colonne est juste, choisissez le SCR de ce fuseau.</translation>
    </message>
    <message>
      <source>The column “{field}” of “{layer}” has different values ({zones}), but all points were taken to be in one CRS. If these are the zones of a grid, split the list by zone. If they are not, rename the column.</source>
      <translation>La colonne « {field} » de « {layer} » a des valeurs différentes ({zones}), mais tous les points ont été supposés dans un même SCR. S'il s'agit des fuseaux d'une projection, scindez la liste par fuseau. Sinon, renommez la colonne.</translation>
    </message>
    <message>
      <source>“{layer}” has points in the UTM zones {zones}. Those outside {crs} were converted to it ({count} in all), and the column “{field}” is now called “{renamed}”.</source>
      <translation>« {layer} » a des points dans les fuseaux UTM {zones}. Ceux qui sont hors de {crs} y ont été convertis ({count} en tout), et la colonne « {field} » s'appelle désormais « {renamed} ».</translation>
    </message>
    <message>
      <source>The column “{field}” of “{layer}” puts the points in different zones ({zones}), whose coordinates cannot be mixed. Split the list by zone. If they are neighbouring UTM zones and every point has one, you can instead import the list with the CRS of one of them, which converts the others. If all coordinates are in one CRS, rename the column.</source>
      <translation>La colonne « {field} » de « {layer} » place les points dans des fuseaux différents ({zones}), dont les coordonnées ne peuvent pas être mélangées. Scindez la liste par fuseau. S'il s'agit de fuseaux UTM voisins et que chaque point en a un, vous pouvez aussi importer la liste avec le SCR de l'un d'eux, ce qui convertit les autres. Si toutes les coordonnées sont dans un même SCR, renommez la colonne.</translation>
    </message>
    <message>
      <source>“{layer}”: these features have no position and were skipped: {points}.</source>
      <translation>« {layer} » : ces entités n'ont pas de position et ont été ignorées : {points}.</translation>
    </message>
    <message>
      <source>“{layer}” has geometries, so the axis order that you chose is ignored. It applies only to coordinate lists. Give the list's file instead, or use QGIS's “Swap X and Y coordinates” on the layer.</source>
      <translation>« {layer} » a des géométries ; l'ordre des axes choisi est donc ignoré. Il ne vaut que pour les listes de coordonnées. Donnez plutôt le fichier de la liste, ou appliquez « Permuter les coordonnées X et Y » de QGIS à la couche.</translation>
    </message>
    <message>
      <source>“{layer}”: these features are not single lines: {links}. Draw each link as one line from the source point to the target point.</source>
      <translation>« {layer} » : ces entités ne sont pas des lignes simples : {links}. Tracez chaque lien comme une seule ligne du point source au point cible.</translation>
    </message>
    <message>
      <source>“{layer}” was read as links, each from a source point to its target.</source>
      <translation>« {layer} » a été lue comme des liens, chacun d'un point source à sa cible.</translation>
    </message>
    <message>
      <source>“{layer}”: these links have more than two vertices, and only their ends count: {links}.</source>
      <translation>« {layer} » : ces liens ont plus de deux sommets, et seules leurs extrémités comptent : {links}.</translation>
    </message>
    <message>
      <source>“{layer}”: these features are not single points: {points}. Choose a point layer, or split multi-part features first.</source>
      <translation>« {layer} » : ces entités ne sont pas des points simples : {points}. Choisissez une couche de points ou éclatez d'abord les entités multiparties.</translation>
    </message>
    <message>
      <source>These lines have no coordinates, and got no geometry: {lines}.</source>
      <translation>Ces lignes n'ont pas de coordonnées et restent sans géométrie : {lines}.</translation>
    </message>
    <message>
      <source>These lines have no height, so their Z is NaN: {lines}.</source>
      <translation>Ces lignes n'ont pas d'altitude, leur Z vaut donc NaN : {lines}.</translation>
    </message>
    <message>
      <source>These lines have a height but no position, so they cannot be transformed, and got no geometry: {lines}.</source>
      <translation>Ces lignes ont une altitude mais pas de position. Elles ne peuvent donc pas être transformées et n'ont pas reçu de géométrie : {lines}.</translation>
    </message>
    <message>
      <source>“{layer}” is an image without control points that can be read. Choose a coordinate list, or the georeferencer's .points file.</source>
      <translation>« {layer} » est une image sans points de calage lisibles. Choisissez une liste de coordonnées ou le fichier .points du géoréférenceur.</translation>
    </message>
    <message>
      <source>{file}: This workbook cannot be read; it may be damaged or have a password. Save it again, or save the sheet as CSV.</source>
      <translation>{file} : ce classeur est illisible ; il est peut-être endommagé ou protégé par un mot de passe. Enregistrez-le à nouveau ou enregistrez la feuille en CSV.</translation>
    </message>
    <message>
      <source>{file}: The workbook is empty. Choose another file.</source>
      <translation>{file} : le classeur est vide. Choisissez un autre fichier.</translation>
    </message>
    <message>
      <source>{file}: The sheet “{sheet}” is missing or empty. Choose one of: {sheets}.</source>
      <translation>{file} : la feuille « {sheet} » est absente ou vide. Choisissez parmi : {sheets}.</translation>
    </message>
    <message>
      <source>{file}: The sheet “{sheet}” was read. For another ({sheets}), add |layername= and its name to the path, or import it with {control.sheet}.</source>
      <translation>{file} : la feuille « {sheet} » a été lue. Pour une autre ({sheets}), ajoutez |layername= et son nom au chemin, ou importez-la avec {control.sheet}.</translation>
    </message>
    <message>
      <source>The latest changes to {path} are in its -wal file, which cannot be read on a read-only drive. Copy both files to a folder where you may write, and use the copy.</source>
      <translation>Les dernières modifications de {path} sont dans son fichier -wal, illisible sur un lecteur en lecture seule. Copiez les deux fichiers dans un dossier accessible en écriture et utilisez la copie.</translation>
    </message>
    <message>
      <source>“{layer}” has no rows. Check its selection and its filter.</source>
      <translation>« {layer} » ne contient aucune ligne. Vérifiez sa sélection et son filtre.</translation>
    </message>
    <message>
      <source>Another run is installing ezdxf. Run this again when that one has ended.</source>
      <translation>Une autre exécution installe ezdxf. Relancez celle-ci quand elle sera terminée.</translation>
    </message>
    <message>
      <source>Installing ezdxf into {folder}</source>
      <translation>Installation d'ezdxf dans {folder}</translation>
    </message>
    <message>
      <source>The folder {folder} cannot be written ({cause}). Check its permissions and the free space.</source>
      <translation>Impossible d'écrire dans le dossier {folder} ({cause}). Vérifiez ses droits et l'espace libre.</translation>
    </message>
    <message>
      <source>ezdxf is installed.</source>
      <translation>ezdxf est installé.</translation>
    </message>
    <message>
      <source>It does not work with this QGIS's Python: {cause}</source>
      <translation>Il ne fonctionne pas avec le Python de ce QGIS : {cause}</translation>
    </message>
    <message>
      <source>QGIS's Python has no pip.</source>
      <translation>Le Python de QGIS n'a pas pip.</translation>
    </message>
    <message>
      <source>The package index cannot be reached. Check the network connection, and the proxy in QGIS's network options.</source>
      <translation>L'index des paquets est inaccessible. Vérifiez la connexion réseau et le proxy dans les options réseau de QGIS.</translation>
    </message>
    <message>
      <source>Running pip failed: {cause}</source>
      <translation>L'exécution de pip a échoué : {cause}</translation>
    </message>
    <message>
      <source>ezdxf was not installed.</source>
      <translation>ezdxf n'a pas été installé.</translation>
    </message>
    <message>
      <source>To install ezdxf yourself, run this in the OSGeo4W Shell:</source>
      <translation>Pour installer ezdxf vous-même, exécutez ceci dans l'OSGeo4W Shell :</translation>
    </message>
    <message>
      <source>To install ezdxf yourself, run this in a terminal:</source>
      <translation>Pour installer ezdxf vous-même, exécutez ceci dans un terminal :</translation>
    </message>
    <message>
      <source>Cancelled. No output was written.</source>
      <translation>Annulé. Aucune sortie n'a été écrite.</translation>
    </message>
    <message>
      <source>“{layer}” has points outside what its CRS can describe. Check the CRS and the order of x and y.</source>
      <translation>« {layer} » a des points hors de ce que son SCR peut décrire. Vérifiez le SCR et l'ordre de x et y.</translation>
    </message>
    <message>
      <source>“{layer}” claims to be in degrees. If these are site coordinates, remove its CRS, or set the space ({control.space}) to layer coordinates.</source>
      <translation>« {layer} » est déclarée en degrés. S'il s'agit de coordonnées de chantier, retirez son SCR ou réglez l'espace de calcul ({control.space}) sur « Coordonnées de la couche ».</translation>
    </message>
    <message>
      <source>“{layer}” has too many vertices to try those as well. Select the features around the site, or clip the layer.</source>
      <translation>« {layer} » a trop de sommets pour les essayer aussi. Sélectionnez les entités autour du site, ou découpez la couche.</translation>
    </message>
    <message>
      <source>Shapes are matched in plan, which a geocentric CRS does not have. Reproject the layer, or set the method ({control.match_method}) to vertices.</source>
      <translation>Les formes sont appariées en plan, ce qu'un SCR géocentrique n'a pas. Reprojetez la couche, ou réglez la méthode ({control.match_method}) sur les sommets.</translation>
    </message>
    <message>
      <source>“{layer}” has no polygons, and no lines that enclose an area, so it cannot be matched by shapes. Set the method ({control.match_method}) to vertices.</source>
      <translation>« {layer} » n'a ni polygones ni lignes qui délimitent une surface, et ne peut donc pas être appariée par les formes. Réglez la méthode ({control.match_method}) sur les sommets.</translation>
    </message>
    <message>
      <source>Shapes are matched in plan, so the fit is 2D. If both layers draw their outlines at the same level, set the dimension ({control.dimension}) to 3D to fit the heights too.</source>
      <translation>Les formes sont appariées en plan, l'ajustement est donc en 2D. Si les deux couches dessinent leurs contours au même niveau, réglez la dimension ({control.dimension}) sur 3D pour ajuster aussi les altitudes.</translation>
    </message>
    <message>
      <source>“{layer}”: most of the matched points are where texts are placed. If the texts stand beside their points, the result is off by as much, and no residual shows it.</source>
      <translation>« {layer} » : la plupart des points appariés sont des emplacements de textes. Si les textes sont à côté de leurs points, le résultat est décalé d'autant, et aucun résidu ne le montre.</translation>
    </message>
    <message>
      <source>Too few pairs have heights, so the fit is 2D.</source>
      <translation>Trop peu de paires ont des altitudes, l'ajustement est donc en 2D.</translation>
    </message>
    <message>
      <source>The points match in the plan, but their heights do not. Check the heights and their units, or set the dimension ({control.dimension}) to 2D.</source>
      <translation>Les points concordent en planimétrie, mais pas leurs altitudes. Vérifiez les altitudes et leurs unités, ou réglez la dimension ({control.dimension}) sur 2D.</translation>
    </message>
    <message>
      <source>This fit is 2D.</source>
      <translation>Cet ajustement est en 2D.</translation>
    </message>
    <message>
      <source>“{layer}” has more than {limit} different vertices, which is the limit for matching. Select the features around the site, or clip the layer.</source>
      <translation>« {layer} » a plus de {limit} sommets différents, ce qui est la limite de l'appariement. Sélectionnez les entités autour du site ou découpez la couche.</translation>
    </message>
    <message>
      <source>The memory ran out. Use fewer points, or close other programs.</source>
      <translation>La mémoire est épuisée. Utilisez moins de points ou fermez d'autres programmes.</translation>
    </message>
    <message>
      <source>“{text}”</source>
      <translation>« {text} »</translation>
    </message>
    <message>
      <source>Tolerance, estimated from the points: {tolerance}</source>
      <translation>Tolérance, estimée d'après les points : {tolerance}</translation>
    </message>
    <message>
      <source>Tolerance, as given: {tolerance}</source>
      <translation>Tolérance, telle que donnée : {tolerance}</translation>
    </message>
    <message>
      <source>The probability that chance gives so good a match is at most {chance}, with {candidates} candidates to choose from.</source>
      <translation>La probabilité que le hasard donne un aussi bon appariement est au plus de {chance}, avec {candidates} candidats possibles.</translation>
    </message>
    <message>
      <source>Method: vertices. The layers have points in common.</source>
      <translation>Méthode : sommets. Les couches ont des points en commun.</translation>
    </message>
    <message>
      <source>Pairs found without IDs: {count}, among {source} source and {target} target points.</source>
      <translation>Paires trouvées sans ID : {count}, parmi {source} points source et {target} points cible.</translation>
    </message>
    <message>
      <source>Method: shapes. Outlines that agree: {source} of {source_count} in the source, and {target} of {target_count} in the target.</source>
      <translation>Méthode : formes. Contours qui concordent : {source} sur {source_count} dans la source, et {target} sur {target_count} dans la cible.</translation>
    </message>
    <message>
      <source>The root mean square distance between these outlines is {rms} target units.</source>
      <translation>La distance quadratique moyenne entre ces contours est de {rms} unités de la cible.</translation>
    </message>
    <message>
      <source>The target's outlines lie {offset} target units outside the source's, as roofs do around walls. The target's corners were moved inwards by as much, so that this does not bias the scale.</source>
      <translation>Les contours de la cible sont à {offset} unités de la cible à l'extérieur de ceux de la source, comme des toits autour de murs. Les coins de la cible ont été décalés d'autant vers l'intérieur, pour que cela ne fausse pas l'échelle.</translation>
    </message>
    <message>
      <source>The target's outlines lie {offset} target units inside the source's, as walls do under roofs. The target's corners were moved outwards by as much, so that this does not bias the scale.</source>
      <translation>Les contours de la cible sont à {offset} unités de la cible à l'intérieur de ceux de la source, comme des murs sous des toits. Les coins de la cible ont été décalés d'autant vers l'extérieur, pour que cela ne fausse pas l'échelle.</translation>
    </message>
    <message>
      <source>Pairs found without IDs: {count} (corners: {corners}, centroids: {centroids}).</source>
      <translation>Paires trouvées sans ID : {count} (coins : {corners}, centroïdes : {centroids}).</translation>
    </message>
    <message>
      <source>{grid}, from levelled to ellipsoidal heights</source>
      <translation>{grid}, des altitudes aux hauteurs ellipsoïdales</translation>
    </message>
    <message>
      <source>{grid}, from ellipsoidal to levelled heights</source>
      <translation>{grid}, des hauteurs ellipsoïdales aux altitudes</translation>
    </message>
    <message>
      <source>mirrored</source>
      <translation>en miroir</translation>
    </message>
    <message>
      <source>geocentric</source>
      <translation>géocentrique</translation>
    </message>
    <message>
      <source>Rotation matrix</source>
      <translation>Matrice de rotation</translation>
    </message>
    <message>
      <source>Axis and angle</source>
      <translation>Axe et angle</translation>
    </message>
    <message>
      <source>Quaternion (w, x, y, z)</source>
      <translation>Quaternion (w, x, y, z)</translation>
    </message>
    <message>
      <source>Cayley vector</source>
      <translation>Vecteur de Cayley</translation>
    </message>
    <message>
      <source>Small angles (axis × angle)</source>
      <translation>Petits angles (axe × angle)</translation>
    </message>
    <message>
      <source>Angles turn the point counter-clockwise; in 3D the order is Rz·Ry·Rx.</source>
      <translation>Les angles tournent le point dans le sens antihoraire ; en 3D, l'ordre est Rz·Ry·Rx.</translation>
    </message>
    <message>
      <source>not significant</source>
      <translation>non significatif</translation>
    </message>
    <message>
      <source>The transformation is a chain of these steps:</source>
      <translation>La transformation est une chaîne de ces étapes :</translation>
    </message>
    <message>
      <source>Conversion from {start} to {end}</source>
      <translation>Conversion de {start} vers {end}</translation>
    </message>
    <message>
      <source>Longitudes centred on {centre}</source>
      <translation>Longitudes centrées sur {centre}</translation>
    </message>
    <message>
      <source>A change of x and y that keeps Z:</source>
      <translation>Un changement de x et y qui conserve Z :</translation>
    </message>
    <message>
      <source>Distribution of residuals</source>
      <translation>Répartition des résidus</translation>
    </message>
    <message>
      <source>Similarity (Helmert)</source>
      <translation>Similitude (Helmert)</translation>
    </message>
    <message>
      <source>Rigid (known scale)</source>
      <translation>Rigide (échelle connue)</translation>
    </message>
    <message>
      <source>Axis scales, then rotation</source>
      <translation>Échelles par axe, puis rotation</translation>
    </message>
    <message>
      <source>Rotation, then axis scales</source>
      <translation>Rotation, puis échelles par axe</translation>
    </message>
    <message>
      <source>Affine</source>
      <translation>Affine</translation>
    </message>
    <message>
      <source>Projective</source>
      <translation>Projective</translation>
    </message>
    <message>
      <source>Scale and shift, no rotation</source>
      <translation>Échelle et translation, sans rotation</translation>
    </message>
    <message>
      <source>Axis scales and shift, no rotation</source>
      <translation>Échelles par axe et translation, sans rotation</translation>
    </message>
    <message>
      <source>Flag suspects and keep them</source>
      <translation>Signaler les points suspects et les garder</translation>
    </message>
    <message>
      <source>Data snooping: reject the worst, refit, repeat</source>
      <translation>Data snooping : rejeter le pire, recalculer, répéter</translation>
    </message>
    <message>
      <source>Huber: weaken large residuals</source>
      <translation>Huber : atténuer les grands résidus</translation>
    </message>
    <message>
      <source>High breakdown: find the consensus</source>
      <translation>Haute robustesse : chercher le consensus</translation>
    </message>
    <message>
      <source>Nearest neighbour</source>
      <translation>Plus proche voisin</translation>
    </message>
    <message>
      <source>Bilinear</source>
      <translation>Bilinéaire</translation>
    </message>
    <message>
      <source>Cubic</source>
      <translation>Cubique</translation>
    </message>
    <message>
      <source>Cubic spline</source>
      <translation>Spline cubique</translation>
    </message>
    <message>
      <source>Lanczos</source>
      <translation>Lanczos</translation>
    </message>
    <message>
      <source>Average</source>
      <translation>Moyenne</translation>
    </message>
    <message>
      <source>Mode</source>
      <translation>Mode</translation>
    </message>
    <message>
      <source>None</source>
      <translation>Aucune répartition</translation>
    </message>
    <message>
      <source>Inverse distance</source>
      <translation>Inverse de la distance</translation>
    </message>
    <message>
      <source>Multiquadric</source>
      <translation>Multiquadrique</translation>
    </message>
    <message>
      <source>Thin-plate spline</source>
      <translation>Spline de plaque mince</translation>
    </message>
    <message>
      <source>Correlated weighted mean</source>
      <translation>Moyenne pondérée corrélée</translation>
    </message>
    <message>
      <source>Polynomial of degree 2</source>
      <translation>Polynôme de degré 2</translation>
    </message>
    <message>
      <source>Polynomial of degree 3</source>
      <translation>Polynôme de degré 3</translation>
    </message>
    <message>
      <source>The points agree, and none is suspect</source>
      <translation>Les points concordent et aucun n'est suspect</translation>
    </message>
    <message>
      <source>Before you use this fit, read the remarks</source>
      <translation>Avant d'utiliser cet ajustement, lisez les remarques</translation>
    </message>
    <message>
      <source>Do not use this fit before you have checked it</source>
      <translation>N'utilisez pas cet ajustement avant de l'avoir vérifié</translation>
    </message>
    <message>
      <source>This fit is unproven</source>
      <translation>Cet ajustement n'est pas contrôlé</translation>
    </message>
    <message>
      <source>2D with height offset</source>
      <translation>2D avec décalage altimétrique</translation>
    </message>
    <message>
      <source>2D with inclined plane</source>
      <translation>2D avec plan incliné</translation>
    </message>
    <message>
      <source>Heights only: offset</source>
      <translation>Altitudes seules : décalage</translation>
    </message>
    <message>
      <source>Heights only: inclined plane</source>
      <translation>Altitudes seules : plan incliné</translation>
    </message>
    <message>
      <source>Control point</source>
      <translation>Point d'appui</translation>
    </message>
    <message>
      <source>Check point</source>
      <translation>Point de contrôle</translation>
    </message>
    <message>
      <source>Excluded</source>
      <translation>Exclu</translation>
    </message>
    <message>
      <source>Rejected</source>
      <translation>Rejeté</translation>
    </message>
    <message>
      <source>Line</source>
      <translation>Droite</translation>
    </message>
    <message>
      <source>Plane</source>
      <translation>Plan</translation>
    </message>
    <message>
      <source>Circle</source>
      <translation>Cercle</translation>
    </message>
    <message>
      <source>Sphere</source>
      <translation>Sphère</translation>
    </message>
    <message>
      <source>Cylinder</source>
      <translation>Cylindre</translation>
    </message>
    <message>
      <source>Shear</source>
      <translation>Cisaillement</translation>
    </message>
    <message>
      <source>Height offset</source>
      <translation>Décalage altimétrique</translation>
    </message>
    <message>
      <source>Centre in the source</source>
      <translation>Centre dans la source</translation>
    </message>
    <message>
      <source>Centre in the target</source>
      <translation>Centre dans la cible</translation>
    </message>
    <message>
      <source>Perspective</source>
      <translation>Perspective</translation>
    </message>
    <message>
      <source>Height slope</source>
      <translation>Pente altimétrique</translation>
    </message>
    <message>
      <source>Verdict: {verdict}.</source>
      <translation>Verdict : {verdict}.</translation>
    </message>
    <message>
      <source>Free some space on that drive, or write to another.</source>
      <translation>Libérez de l'espace sur ce disque, ou écrivez sur un autre.</translation>
    </message>
    <message>
      <source>The drive may be full, or may limit the size of a file. Free some space, or write to another drive.</source>
      <translation>Le disque est peut-être plein, ou limite la taille des fichiers. Libérez de l'espace, ou écrivez sur un autre disque.</translation>
    </message>
    <message>
      <source>It is open in another program, or in another QGIS. Close it there, and run again.</source>
      <translation>Le fichier est ouvert dans un autre programme ou un autre QGIS. Fermez-le, puis relancez.</translation>
    </message>
    <message>
      <source>You may not write there. Change the permissions, or write elsewhere.</source>
      <translation>Vous n'avez pas le droit d'écrire à cet endroit. Modifiez les permissions, ou écrivez ailleurs.</translation>
    </message>
    <message>
      <source>Choose a shorter or simpler name.</source>
      <translation>Choisissez un nom plus court ou plus simple.</translation>
    </message>
    <message>
      <source>Writing {path} failed, so nothing was changed: {cause}.</source>
      <translation>L'écriture de {path} a échoué ; rien n'a donc été modifié : {cause}.</translation>
    </message>
    <message>
      <source>The result is wrong: it lies in the area of use of {crs} only with x and y swapped. The lists of the fit were taken as east first, but have north first. Fit again with each list's order stated in {control.source_axes} and {control.target_axes}.</source>
      <translation>Le résultat est faux : il ne tombe dans le domaine d'utilisation de {crs} qu'avec x et y permutés. Les listes de l'ajustement ont été lues avec l'est en premier, mais le nord est en premier. Refaites l'ajustement en indiquant l'ordre de chaque liste dans {control.source_axes} et {control.target_axes}.</translation>
    </message>
    <message>
      <source>The transformation was fitted to coordinates without a header or a CRS, which were taken as east first. The position of “{layer}” does not confirm that, and if they have north first, the result is wrong. Fit again with their order stated in {control.source_axes} and {control.target_axes}.</source>
      <translation>La transformation a été ajustée sur des coordonnées sans en-tête ni SCR, lues avec l'est en premier. La position de « {layer} » ne le confirme pas, et si le nord est en premier, le résultat est faux. Refaites l'ajustement en indiquant leur ordre dans {control.source_axes} et {control.target_axes}.</translation>
    </message>
    <message>
      <source>The transformation was fitted to coordinates without a header or a CRS, which were taken as east first. If they have north first, the export has x and y swapped. Fit again with their order stated in {control.source_axes} and {control.target_axes}.</source>
      <translation>La transformation a été ajustée sur des coordonnées sans en-tête ni SCR, lues avec l'est en premier. Si le nord est en premier, x et y sont permutés dans l'export. Refaites l'ajustement en indiquant leur ordre dans {control.source_axes} et {control.target_axes}.</translation>
    </message>
    <message>
      <source>The result is wrong: “{layer}” lies where the control points would be with x and y swapped. Either this list or those of the fit have north first. State the order of this list ({control.axes}), or fit again with theirs stated in {control.source_axes} and {control.target_axes}.</source>
      <translation>Le résultat est faux : « {layer} » se trouve là où seraient les points de calage avec x et y permutés. Le nord est en premier soit dans cette liste, soit dans celles de l'ajustement. Indiquez l'ordre de cette liste ({control.axes}), ou refaites l'ajustement en indiquant le leur dans {control.source_axes} et {control.target_axes}.</translation>
    </message>
    <message>
      <source>The result is wrong: “{layer}” lies where the control points would be with x and y swapped. They were taken as east first, but have north first. Fit again with each list's order stated in {control.source_axes} and {control.target_axes}.</source>
      <translation>Le résultat est faux : « {layer} » se trouve là où seraient les points de calage avec x et y permutés. Ils ont été lus avec l'est en premier, mais le nord est en premier. Refaites l'ajustement en indiquant l'ordre de chaque liste dans {control.source_axes} et {control.target_axes}.</translation>
    </message>
    <message>
      <source>“{layer}” has features far outside the control points, where the transformation is unproven.</source>
      <translation>« {layer} » a des entités très en dehors des points d'appui, là où la transformation n'est pas contrôlée.</translation>
    </message>
    <message>
      <source>“{layer}” has features so far outside the control points that the transformation is uncertain by up to {sigma} there (standard deviation, in target units). Add control points around it.</source>
      <translation>« {layer} » a des entités si loin des points d'appui que l'incertitude de la transformation y atteint {sigma} (écart-type, en unités de la cible). Ajoutez des points d'appui autour d'elle.</translation>
    </message>
    <message>
      <source>If it should lie among them, check that it is the right layer, in the right unit, and that its CRS is the true one ({control.ignore_crs}).</source>
      <translation>Si elle devrait se trouver parmi eux, vérifiez la couche, son unité et son SCR ({control.ignore_crs}).</translation>
    </message>
    <message>
      <source>Its coordinates fit as they stand, so its CRS is probably wrong: ignore it ({control.ignore_crs}).</source>
      <translation>Ses coordonnées conviennent telles quelles ; son SCR est donc sans doute faux : ignorez-le ({control.ignore_crs}).</translation>
    </message>
    <message>
      <source>They lie where the transformation ends, so toggle “Inverse” ({control.inverse}).</source>
      <translation>Elles se trouvent du côté d'arrivée de la transformation : changez donc l'option « Sens inverse » ({control.inverse}).</translation>
    </message>
    <message>
      <source>As they stand, its coordinates lie where the transformation ends: ignore its CRS ({control.ignore_crs}) and toggle “Inverse” ({control.inverse}).</source>
      <translation>Telles quelles, ses coordonnées sont du côté d'arrivée de la transformation : ignorez son SCR ({control.ignore_crs}) et changez l'option « Sens inverse » ({control.inverse}).</translation>
    </message>
    <message>
      <source>With x and y swapped, they would lie among them. If the lists of the fit have north first, fit again with that stated in {control.source_axes} and {control.target_axes}.</source>
      <translation>Avec x et y permutés, elles se trouveraient parmi eux. Si les listes de l'ajustement ont le nord en premier, refaites l'ajustement en l'indiquant dans {control.source_axes} et {control.target_axes}.</translation>
    </message>
    <message>
      <source>“{layer}” reaches outside the operation's area of use: {area}. Check the layer's CRS, or choose an operation for its area.</source>
      <translation>« {layer} » dépasse le domaine d'utilisation de l'opération : {area}. Vérifiez le SCR de la couche, ou choisissez une opération pour sa zone.</translation>
    </message>
    <message>
      <source>{path} cannot be opened as a file of vector layers: {cause}. Check the path; for a raster, use “Apply transformation to raster”.</source>
      <translation>{path} ne peut être ouvert comme fichier de couches vectorielles : {cause}. Vérifiez le chemin ; pour un raster, utilisez « Appliquer une transformation à un raster ».</translation>
    </message>
    <message>
      <source>Only “{layer}” is moved, though the file also holds: {others}. For all of them, use “Apply transformation to a whole file” (helmert:applydataset).</source>
      <translation>Seule « {layer} » est déplacée, bien que le fichier contienne aussi : {others}. Pour toutes, utilisez « Appliquer une transformation à un fichier entier » (helmert:applydataset).</translation>
    </message>
    <message>
      <source>Entities moved: {count}</source>
      <translation>Objets du dessin déplacés : {count}</translation>
    </message>
    <message>
      <source>{path} holds no layer with geometries. Choose another file.</source>
      <translation>{path} ne contient aucune couche avec des géométries. Choisissez un autre fichier.</translation>
    </message>
    <message>
      <source>Layers moved: {layers}, with {count} features</source>
      <translation>Couches déplacées : {layers}, avec {count} entités</translation>
    </message>
    <message>
      <source>The file is moved as it was last saved, without the unsaved edits in: {layers}. Save them, and run again.</source>
      <translation>Le fichier est transformé tel qu'il a été enregistré, sans les modifications non enregistrées de : {layers}. Enregistrez-les, puis relancez.</translation>
    </message>
    <message>
      <source>These are not vector layers, and were left out: {names}. Move a raster with “Apply transformation to raster”.</source>
      <translation>Ces éléments ne sont pas des couches vectorielles et ont été omis : {names}. Déplacez un raster avec « Appliquer une transformation à un raster ».</translation>
    </message>
    <message>
      <source>The file cannot be copied as a whole: {cause}. It is moved layer by layer, so views become tables, and relations and triggers are lost.</source>
      <translation>Le fichier ne peut être copié en entier : {cause}. Il est transformé couche par couche : les vues deviennent des tables, et les relations et déclencheurs sont perdus.</translation>
    </message>
    <message>
      <source>its rasters</source>
      <translation>les rasters du fichier</translation>
    </message>
    <message>
      <source>“{layer}” is written as “{name}”.</source>
      <translation>« {layer} » est écrite sous le nom « {name} ».</translation>
    </message>
    <message>
      <source>The file's layers have different CRSs, which a change of heights alone cannot keep here. Move the layers one by one, or choose one CRS for all ({control.output_crs}).</source>
      <translation>Les couches du fichier ont des SCR différents, qu'un changement des seules altitudes ne peut pas conserver ici. Transformez les couches une à une, ou choisissez un SCR pour toutes ({control.output_crs}).</translation>
    </message>
    <message>
      <source>“{layer}” cannot be opened. Repair it, or remove it from the file.</source>
      <translation>« {layer} » ne peut être ouverte. Réparez-la ou retirez-la du fichier.</translation>
    </message>
    <message>
      <source>The format “{suffix}” cannot hold all of this file's layers. Write to a GeoPackage.</source>
      <translation>Le format « {suffix} » ne peut contenir toutes les couches de ce fichier. Écrivez dans un GeoPackage.</translation>
    </message>
    <message>
      <source>The format “{suffix}” may not keep curves, field types, constraints and styles as they are. A GeoPackage does.</source>
      <translation>Le format « {suffix} » peut altérer les courbes, types de champs, contraintes et styles. Un GeoPackage les conserve.</translation>
    </message>
    <message>
      <source>The model space of {path} holds nothing whose position can be read. Choose another file.</source>
      <translation>L'espace objet de {path} ne contient rien dont la position soit lisible. Choisissez un autre fichier.</translation>
    </message>
    <message>
      <source>From DXF to DXF needs the Python package ezdxf, 0.18.1 or later. The one in {folder} cannot be used ({cause}). Update or remove it, and restart QGIS.</source>
      <translation>De DXF à DXF, il faut le paquet Python ezdxf, 0.18.1 ou ultérieur. Celui de {folder} est inutilisable ({cause}). Mettez-le à jour ou supprimez-le, puis redémarrez QGIS.</translation>
    </message>
    <message>
      <source>From DXF to DXF needs the Python package ezdxf ({cause}). Writing to a GeoPackage does not.</source>
      <translation>De DXF à DXF, il faut le paquet Python ezdxf ({cause}). L'écriture dans un GeoPackage s'en passe.</translation>
    </message>
    <message>
      <source>it is a database</source>
      <translation>c'est une base de données</translation>
    </message>
    <message>
      <source>{path} cannot be read as a drawing: {cause}. Check the path, or save it as DXF again from a CAD program.</source>
      <translation>{path} ne peut être lu comme dessin : {cause}. Vérifiez le chemin ou réenregistrez-le en DXF depuis un logiciel de DAO.</translation>
    </message>
    <message>
      <source>The drawing is damaged, and cannot be written again: {cause}. Repair it in a CAD program (AUDIT), and save it as DXF again.</source>
      <translation>Le dessin est endommagé et ne peut pas être réécrit : {cause}. Réparez-le dans un logiciel de DAO (AUDIT), puis enregistrez-le de nouveau en DXF.</translation>
    </message>
    <message>
      <source>A DXF file holds no CRS. When you add it, assign {crs}.</source>
      <translation>Un fichier DXF ne contient pas de SCR. En l'ajoutant, attribuez-lui {crs}.</translation>
    </message>
    <message>
      <source>The whole transformation is not one matrix. Vertices and insertion points are moved exactly; circles, texts, blocks and patterns turn and scale as their surroundings do.</source>
      <translation>La transformation complète n'est pas une seule matrice. Les sommets et points d'insertion sont déplacés exactement ; cercles, textes, blocs et motifs suivent la rotation et l'échelle de leur voisinage.</translation>
    </message>
    <message>
      <source>The drawing is mirrored. Texts stay readable, except those inside blocks.</source>
      <translation>Le dessin est mis en miroir. Les textes restent lisibles, sauf à l'intérieur des blocs.</translation>
    </message>
    <message>
      <source>Lengths change by the factor {factor}, but dimensions keep their text: their measurement factor (DIMLFAC) makes up for it.</source>
      <translation>Les longueurs changent du facteur {factor}, mais les cotes gardent leur texte : leur facteur de mesure (DIMLFAC) le compense.</translation>
    </message>
    <message>
      <source>The scales are unequal, so these circles and arcs became ellipses: {names}.</source>
      <translation>Les échelles sont inégales ; ces cercles et arcs sont donc devenus des ellipses : {names}.</translation>
    </message>
    <message>
      <source>These entities were moved, but cannot take their exact new shape. The approximate error of each is given in target units: {names}. Where that matters, explode them into lines first.</source>
      <translation>Ces objets ont été déplacés, mais ne peuvent prendre leur forme exacte. L'erreur approximative de chacun est donnée en unités cibles : {names}. Si cela importe, décomposez-les d'abord en lignes.</translation>
    </message>
    <message>
      <source>These entities cannot be edited, so each was put into a block (MOVED_…) that is inserted at the new position: {names}.</source>
      <translation>Ces objets ne sont pas modifiables ; chacun a été mis dans un bloc (MOVED_…) inséré à la nouvelle place : {names}.</translation>
    </message>
    <message>
      <source>These entities had a position for each annotation scale. They are moved as they are drawn now, and are no longer annotative: {names}.</source>
      <translation>Ces objets avaient une position pour chaque échelle d'annotation. Ils sont déplacés tels qu'ils sont dessinés actuellement et ne sont plus annotatifs : {names}.</translation>
    </message>
    <message>
      <source>These entities can only be moved by one matrix, and were left out: {names}. Explode them in a CAD program first, or do without distribution and reprojection.</source>
      <translation>Ces objets ne peuvent être déplacés que par une seule matrice et ont été omis : {names}. Décomposez-les d'abord dans un logiciel de DAO, ou renoncez à la répartition et à la reprojection.</translation>
    </message>
    <message>
      <source>These entities are empty or damaged, and were left out: {names}.</source>
      <translation>Ces objets sont vides ou endommagés et ont été omis : {names}.</translation>
    </message>
    <message>
      <source>These viewports, views and user coordinate systems are damaged, and still refer to the old position: {names}. Set them again in a CAD program.</source>
      <translation>Ces fenêtres, vues et systèmes de coordonnées utilisateur sont endommagés et se rapportent encore à l'ancienne position : {names}. Redéfinissez-les dans un logiciel de DAO.</translation>
    </message>
    <message>
      <source>The drawing's geographic location was for the old coordinates, and is removed.</source>
      <translation>L'emplacement géographique du dessin valait pour les anciennes coordonnées ; il est supprimé.</translation>
    </message>
    <message>
      <source>The output is in another folder, so the relative paths of referenced files are now: {names}.</source>
      <translation>La sortie se trouve dans un autre dossier ; les chemins relatifs des fichiers référencés sont donc désormais : {names}.</translation>
    </message>
    <message>
      <source>“{layer}” has the coordinate epoch {own}, but the transformation holds for the epoch {epoch}. The result may be off by several centimetres for each year between them. Define or fit the transformation for the epoch {own}, or correct the layer's epoch.</source>
      <translation>« {layer} » a pour époque des coordonnées {own}, mais la transformation vaut pour l'époque {epoch}. Le résultat peut être faux de plusieurs centimètres par année d'écart. Définissez ou ajustez la transformation pour l'époque {own}, ou corrigez l'époque de la couche.</translation>
    </message>
    <message>
      <source>{crs} is a static CRS, so the result has no coordinate epoch.</source>
      <translation>{crs} est un SCR statique, le résultat n'a donc pas d'époque des coordonnées.</translation>
    </message>
    <message>
      <source>The output CRS ({control.output_crs}) has the epoch {chosen}, but the result has the epoch {epoch}, and is not moved to another date. Choose the CRS without an epoch.</source>
      <translation>Le SCR de sortie ({control.output_crs}) a l'époque {chosen}, mais le résultat a l'époque {epoch} et n'est pas ramené à une autre date. Choisissez le SCR sans époque.</translation>
    </message>
    <message>
      <source>The result has the coordinate epoch {epoch}.</source>
      <translation>Le résultat a pour époque des coordonnées {epoch}.</translation>
    </message>
    <message>
      <source>The coordinate epoch {epoch} is not stored in the output. Keep a note of it, or write a new GeoPackage, FlatGeobuf or GeoTIFF file with GDAL 3.4 or later.</source>
      <translation>L'époque des coordonnées {epoch} n'est pas enregistrée dans la sortie. Notez-la, ou écrivez un nouveau fichier GeoPackage, FlatGeobuf ou GeoTIFF avec GDAL 3.4 ou ultérieur.</translation>
    </message>
    <message>
      <source>The QGIS projects stored in the file now use the moved layers: {projects}. Their own CRS, map views and layouts are unchanged, so check them.</source>
      <translation>Les projets QGIS enregistrés dans le fichier utilisent maintenant les couches transformées : {projects}. Leur propre SCR, leurs vues et leurs mises en page sont inchangés ; vérifiez-les.</translation>
    </message>
    <message>
      <source>These QGIS projects stored in the file cannot be read, and still point at the old file: {projects}.</source>
      <translation>Ces projets QGIS enregistrés dans le fichier sont illisibles et pointent encore vers l'ancien fichier : {projects}.</translation>
    </message>
    <message>
      <source>“{layer}” has no integer key</source>
      <translation>« {layer} » n'a pas de clé entière</translation>
    </message>
    <message>
      <source>{path} cannot be read: {cause}. Close it in other programs, or repair it.</source>
      <translation>{path} ne peut être lu : {cause}. Fermez-le dans les autres programmes ou réparez-le.</translation>
    </message>
    <message>
      <source>it calls the SQL function {function}, which QGIS lacks</source>
      <translation>la fonction SQL {function}, absente de QGIS, est appelée</translation>
    </message>
    <message>
      <source>the geometry of “{layer}” is a generated column</source>
      <translation>la géométrie de « {layer} » est une colonne générée</translation>
    </message>
    <message>
      <source>at its new position, “{layer}” would break a rule of its own table ({cause})</source>
      <translation>à son nouvel emplacement, « {layer} » enfreindrait une règle de sa propre table ({cause})</translation>
    </message>
    <message>
      <source>“{layer}” holds a geometry that cannot be read. Repair or restore the file.</source>
      <translation>« {layer} » contient une géométrie illisible. Réparez ou restaurez le fichier.</translation>
    </message>
    <message>
      <source>“{layer}” holds pairs; its target points are moved.</source>
      <translation>« {layer} » contient des paires ; ses points cibles sont transformés.</translation>
    </message>
    <message>
      <source>“{layer}” holds pairs; its source points are moved.</source>
      <translation>« {layer} » contient des paires ; ses points source sont transformés.</translation>
    </message>
    <message>
      <source>The result is reprojected to {crs}.</source>
      <translation>Le résultat est reprojeté en {crs}.</translation>
    </message>
    <message>
      <source>The transformation names no CRS for the result. {control.output_crs} assigns one.</source>
      <translation>La transformation n'indique aucun SCR pour le résultat. {control.output_crs} permet d'en assigner un.</translation>
    </message>
    <message>
      <source>“{layer}” has features without Z. They stay as they are, since the transformation changes only heights.</source>
      <translation>« {layer} » a des entités sans Z. Elles restent inchangées, car la transformation ne change que les altitudes.</translation>
    </message>
    <message>
      <source>“{layer}” is already in the CRS where the transformation ends. Check the direction ({control.inverse}), or whether its CRS should be ignored ({control.ignore_crs}).</source>
      <translation>« {layer} » est déjà dans le SCR d'arrivée de la transformation. Vérifiez le sens ({control.inverse}), ou s'il faut ignorer son SCR ({control.ignore_crs}).</translation>
    </message>
    <message>
      <source>This transformation does not keep circles. Arcs stay arcs through their moved points, and are approximate between them; segmentise them first if that matters.</source>
      <translation>Cette transformation ne conserve pas les cercles. Les arcs restent des arcs passant par leurs points déplacés et sont approchés entre ceux-ci ; segmentez-les d'abord si cela importe.</translation>
    </message>
    <message>
      <source>The distributed residuals fold “{layer}” over on itself, so features beyond the fold are mirrored and land on top of others. Add control points there, or choose another method of distribution.</source>
      <translation>Les résidus répartis replient « {layer} » sur elle-même : les entités au-delà du pli sont inversées et en recouvrent d'autres. Ajoutez-y des points d'appui, ou choisissez une autre méthode de répartition.</translation>
    </message>
    <message>
      <source>Using the fit of “{source}” to “{target}”.</source>
      <translation>L'ajustement utilisé est celui de « {source} » sur « {target} ».</translation>
    </message>
    <message>
      <source>Do not use the result before you have checked the fit of “{source}” to “{target}”: its verdict is red. Read its report, correct the cause and fit again.</source>
      <translation>N'utilisez pas le résultat avant d'avoir vérifié l'ajustement de « {source} » sur « {target} » : son verdict est rouge. Lisez son rapport, corrigez la cause et refaites l'ajustement.</translation>
    </message>
    <message>
      <source>Using a fit whose file records no verdict.</source>
      <translation>Le fichier de l'ajustement utilisé ne contient pas de verdict.</translation>
    </message>
    <message>
      <source>Residuals are distributed as stored: {method}.</source>
      <translation>Les résidus sont répartis comme enregistré : {method}.</translation>
    </message>
    <message>
      <source>The stored distribution is not used: {method}.</source>
      <translation>La répartition enregistrée n'est pas utilisée : {method}.</translation>
    </message>
    <message>
      <source>Residuals are distributed: {method}.</source>
      <translation>Les résidus sont répartis : {method}.</translation>
    </message>
    <message>
      <source>Points used: {count}, RMSE {rmse}.</source>
      <translation>Points utilisés : {count}, EMQ {rmse}.</translation>
    </message>
    <message>
      <source>This version of QGIS draws black corners around the turned file itself. Beside it, {view} shows the same pixels without them.</source>
      <translation>Cette version de QGIS dessine des coins noirs autour du fichier pivoté lui-même. À côté, {view} montre les mêmes pixels sans ces coins.</translation>
    </message>
    <message>
      <source>The input is a cloud-optimised GeoTIFF, but the output is not, because that would change its compressed pixels or override {control.creation_options}. To restore the layout, use “gdal_translate -of COG”.</source>
      <translation>L'entrée est un GeoTIFF optimisé pour le cloud, mais pas la sortie, car cela modifierait ses pixels compressés ou ignorerait {control.creation_options}. Pour rétablir cette structure, utilisez « gdal_translate -of COG ».</translation>
    </message>
    <message>
      <source>The palette is full, so it is enlarged to mark the empty corners.</source>
      <translation>La palette est pleine ; elle est agrandie pour marquer les coins vides.</translation>
    </message>
    <message>
      <source>The palette is full, so its colours become bands to mark the empty corners.</source>
      <translation>La palette est pleine ; ses couleurs deviennent des bandes pour marquer les coins vides.</translation>
    </message>
    <message>
      <source>This version of QGIS draws black corners around the turned raster, since no value is free to mark them. “North up” ({control.north_up}) makes them transparent.</source>
      <translation>Cette version de QGIS dessine des coins noirs autour du raster tourné, car aucune valeur n'est libre pour les marquer. « Nord en haut » ({control.north_up}) les rend transparents.</translation>
    </message>
    <message>
      <source>The raster has no no-data value, so the empty corners are 0 and marked by an added alpha band. Statistics count them.</source>
      <translation>Le raster n'a pas de valeur nulle (no data) ; les coins vides valent donc 0 et sont marqués par une bande alpha ajoutée. Les statistiques les comptent.</translation>
    </message>
    <message>
      <source>A height model has one band and no palette. Switch off {control.raster_heights}, or extract the band.</source>
      <translation>Un modèle altimétrique a une seule bande et pas de palette. Désactivez {control.raster_heights} ou extrayez la bande.</translation>
    </message>
    <message>
      <source>The transformation is tilted: over the heights from {low} to {high} it shifts the ground by up to {pixels} pixels, which a raster cannot follow. Fit in 2D with an inclined plane, or move the heights as points.</source>
      <translation>La transformation est inclinée : entre les altitudes {low} et {high}, elle décale le terrain jusqu'à {pixels} pixels, ce qu'un raster ne peut pas suivre. Ajustez en 2D avec plan incliné, ou déplacez les altitudes sous forme de points.</translation>
    </message>
    <message>
      <source>“{layer}” has several no-data values, and a file holds one. Merge them in the raster calculator, or clear the layer's additional one.</source>
      <translation>« {layer} » a plusieurs valeurs nulles (no data), or un fichier n'en contient qu'une. Fusionnez-les dans la calculatrice raster, ou effacez la valeur supplémentaire de la couche.</translation>
    </message>
    <message>
      <source>All of “{layer}” lies beyond the horizon of the transformation, or beyond a fold in it. Check that the control points were measured on this raster, and the direction ({control.inverse}).</source>
      <translation>« {layer} » se trouve entièrement au-delà de l'horizon de la transformation, ou au-delà d'un de ses plis. Vérifiez que les points d'appui ont été mesurés sur ce raster, ainsi que le sens ({control.inverse}).</translation>
    </message>
    <message>
      <source>The distributed residuals fold the raster over on itself. About {percent}% of it lies beyond the fold, and is cut off. Add control points there, or choose another method of distribution.</source>
      <translation>Les résidus répartis replient le raster sur lui-même. Environ {percent} % de celui-ci se trouve au-delà du pli et est coupé. Ajoutez-y des points d'appui, ou choisissez une autre méthode de répartition.</translation>
    </message>
    <message>
      <source>About {percent}% of the raster lies near or beyond the horizon of the projective transformation, where pixels would grow without limit. That part is cut off.</source>
      <translation>Environ {percent} % du raster se trouve près de l'horizon de la transformation projective ou au-delà, où les pixels grandiraient sans limite. Cette partie est coupée.</translation>
    </message>
    <message>
      <source>The raster of {width} × {height} pixels would become {new_width} × {new_height}, and the limit for it is {limit} on a side.</source>
      <translation>Le raster de {width} × {height} pixels passerait à {new_width} × {new_height}, alors que sa limite est de {limit} par côté.</translation>
    </message>
    <message>
      <source>The transformation stretches it enormously far from the control points. Add control points near its edges, crop it, or choose a simpler model or distribution.</source>
      <translation>La transformation l'étire énormément loin des points d'appui. Ajoutez des points d'appui près de ses bords, découpez-le, ou choisissez un modèle ou une répartition plus simple.</translation>
    </message>
    <message>
      <source>The output's CRS tears it apart or stretches it enormously, as happens across that CRS's edge or near a pole. Choose another ({control.output_crs}), or crop the raster.</source>
      <translation>Le SCR de sortie le déchire ou l'étire énormément, comme cela arrive à travers le bord de ce SCR ou près d'un pôle. Choisissez-en un autre ({control.output_crs}), ou découpez le raster.</translation>
    </message>
    <message>
      <source>The input is not a raster that GDAL reads. Save it as a GeoTIFF first.</source>
      <translation>L'entrée n'est pas un raster lisible par GDAL. Enregistrez-la d'abord en GeoTIFF.</translation>
    </message>
    <message>
      <source>The format “{suffix}” cannot hold this georeferencing. Choose .tif, or switch on “North up”.</source>
      <translation>Le format « {suffix} » ne peut pas contenir ce géoréférencement. Choisissez .tif ou activez « Nord en haut ».</translation>
    </message>
    <message>
      <source>The transformation is 2D, so the heights stay as they are.</source>
      <translation>La transformation est en 2D : les altitudes restent inchangées.</translation>
    </message>
    <message>
      <source>The raster's values are unchanged. If they are heights, switch on {control.raster_heights}.</source>
      <translation>Les valeurs du raster restent inchangées. Si ce sont des hauteurs, activez {control.raster_heights}.</translation>
    </message>
    <message>
      <source>An alpha band is added, so that QGIS draws no black corners.</source>
      <translation>Une bande alpha est ajoutée, pour que QGIS ne dessine pas de coins noirs.</translation>
    </message>
    <message>
      <source>The format “{suffix}” cannot hold this raster. Choose .tif.</source>
      <translation>Le format « {suffix} » ne peut pas contenir ce raster. Choisissez .tif.</translation>
    </message>
    <message>
      <source>The format “{suffix}” may change pixel values. A .tif keeps them.</source>
      <translation>Le format « {suffix} » peut modifier les valeurs des pixels. Un .tif les conserve.</translation>
    </message>
    <message>
      <source>{parameter} cannot be used: {problem}. Give options of the output's format, such as COMPRESS=JPEG|JPEG_QUALITY=85.</source>
      <translation>{parameter} est inutilisable : {problem}. Indiquez des options du format de sortie, par exemple COMPRESS=JPEG|JPEG_QUALITY=85.</translation>
    </message>
    <message>
      <source>The raster has a palette, so it is resampled by nearest neighbour.</source>
      <translation>Le raster a une palette : il est donc rééchantillonné au plus proche voisin.</translation>
    </message>
    <message>
      <source>The raster is placed by ground control points, and the transformation was not fitted to its pixels. Warp it to a regular grid first, or take it as bare pixels ({control.ignore_georeferencing}).</source>
      <translation>Le raster est placé par des points de calage, et la transformation n'a pas été ajustée sur ses pixels. Rectifiez-le d'abord sur une grille régulière, ou prenez-le comme de simples pixels ({control.ignore_georeferencing}).</translation>
    </message>
    <message>
      <source>The transformation replaces the raster's own control points.</source>
      <translation>La transformation remplace les points de calage propres au raster.</translation>
    </message>
    <message>
      <source>Some control points lie off the image, which is taken as x = column, y = −row. Check that they were measured on this image, at this resolution.</source>
      <translation>Des points de calage sont hors de l'image, prise comme x = colonne, y = −ligne. Vérifiez qu'ils ont été mesurés sur cette image, à cette résolution.</translation>
    </message>
    <message>
      <source>The control points all lie above the image, and the transformation mirrors. So their rows are taken as counted downwards from the top edge: y = row.</source>
      <translation>Les points de calage sont tous au-dessus de l'image, et la transformation est en miroir. Leurs lignes sont donc comptées vers le bas depuis le bord supérieur : y = ligne.</translation>
    </message>
    <message>
      <source>The control points all lie above the image, and the transformation does not mirror. So their rows are taken as counted upwards from the bottom edge. If they count downwards, the result is wrong: fit again with “Mirrored” ({control.mirror}).</source>
      <translation>Les points de calage sont tous au-dessus de l'image, et la transformation n'est pas en miroir. Leurs lignes sont donc comptées vers le haut depuis le bord inférieur. Si elles comptent vers le bas, le résultat est faux : refaites l'ajustement avec « En miroir » ({control.mirror}).</translation>
    </message>
    <message>
      <source>“{layer}” reaches the horizon of the projective transformation, where positions become infinitely distant. Clip it to the surroundings of the control points, or check the direction ({control.inverse}).</source>
      <translation>« {layer} » atteint l'horizon de la transformation projective, où les positions sont infiniment éloignées. Découpez la couche autour des points d'appui, ou vérifiez le sens ({control.inverse}).</translation>
    </message>
    <message>
      <source>“{layer}” has coordinates outside what the transformation's CRS can describe. Check the layer's CRS and the direction ({control.inverse}).</source>
      <translation>« {layer} » a des coordonnées hors du domaine du SCR de la transformation. Vérifiez le SCR de la couche et le sens ({control.inverse}).</translation>
    </message>
    <message>
      <source>“{layer}” reaches outside the geoid grid {grid}, for instance at {position}. Check its CRS and the direction ({control.inverse}), clip it, or fit with a grid that covers it.</source>
      <translation>« {layer} » dépasse la grille de géoïde {grid}, par exemple en {position}. Vérifiez son SCR et le sens ({control.inverse}), découpez la couche, ou ajustez avec une grille qui la couvre.</translation>
    </message>
    <message>
      <source>GDAL reads only the simple entities of a DWG, so the output lacks any others, such as dimensions and hatches. Save the drawing as DXF in a CAD program, and move that with “Apply transformation to a whole file”.</source>
      <translation>GDAL ne lit que les entités simples d'un DWG ; les autres, comme les cotes et les hachures, manquent dans la sortie. Enregistrez le dessin en DXF dans un logiciel de CAO, puis transformez-le avec « Appliquer une transformation à un fichier entier ».</translation>
    </message>
    <message>
      <source>At least {skipped} of {count} entities were skipped.</source>
      <translation>Au moins {skipped} entités sur {count} ont été ignorées.</translation>
    </message>
    <message>
      <source>“{layer}” is a raster, which cannot be edited in place.</source>
      <translation>« {layer} » est un raster, qui ne peut pas être édité sur place.</translation>
    </message>
    <message>
      <source>“{layer}” is a DXF drawing, which QGIS cannot edit in place.</source>
      <translation>« {layer} » est un dessin DXF, que QGIS ne peut pas éditer sur place.</translation>
    </message>
    <message>
      <source>“{layer}” is read-only, so it cannot be edited in place.</source>
      <translation>« {layer} » est en lecture seule et ne peut donc pas être éditée sur place.</translation>
    </message>
    <message>
      <source>Write a moved copy instead.</source>
      <translation>Créez plutôt une copie déplacée.</translation>
    </message>
    <message>
      <source>“{layer}” has the CRS {own}, which does not suit the place that it is to move to, and editing in place keeps a layer's CRS. Assign {crs} to the layer first, or write a moved copy.</source>
      <translation>« {layer} » a le SCR {own}, qui ne convient pas à sa destination, et l'édition sur place conserve le SCR d'une couche. Assignez d'abord {crs} à la couche ou créez une copie déplacée.</translation>
    </message>
    <message>
      <source>QGIS has refused to edit “{layer}”.</source>
      <translation>QGIS a refusé de modifier « {layer} ».</translation>
    </message>
    <message>
      <source>The layer mixes geometry types, and QGIS shows one at a time. Add the output's file to the project to choose among them.</source>
      <translation>La couche mêle plusieurs types de géométrie, et QGIS n'en affiche qu'un à la fois. Ajoutez le fichier de sortie au projet pour choisir parmi eux.</translation>
    </message>
    <message>
      <source>The layer is moved feature by feature: {cause}.</source>
      <translation>La couche est transformée entité par entité : {cause}.</translation>
    </message>
    <message>
      <source>The format “{suffix}” cannot hold this layer. Choose another, such as .gpkg.</source>
      <translation>Le format « {suffix} » ne peut pas contenir cette couche. Choisissez-en un autre, par exemple .gpkg.</translation>
    </message>
    <message>
      <source>triangles and polyhedral surfaces</source>
      <translation>triangles et surfaces polyédriques</translation>
    </message>
    <message>
      <source>field names of more than 10 characters</source>
      <translation>noms de champ de plus de 10 caractères</translation>
    </message>
    <message>
      <source>M values</source>
      <translation>valeurs M</translation>
    </message>
    <message>
      <source>perhaps the last digits of coordinates, Z, M and attributes</source>
      <translation>peut-être les dernières décimales des coordonnées, Z, M et les attributs</translation>
    </message>
    <message>
      <source>The format “{suffix}” cannot keep these as they are: {things}. A GeoPackage can.</source>
      <translation>Le format « {suffix} » ne peut pas conserver ces éléments tels quels : {things}. Un GeoPackage le peut.</translation>
    </message>
    <message>
      <source>curves</source>
      <translation>courbes</translation>
    </message>
    <message>
      <source>2D features among 3D ones</source>
      <translation>entités 2D parmi des entités 3D</translation>
    </message>
    <message>
      <source>These fields are written as JSON text: {fields}.</source>
      <translation>Ces champs sont écrits en texte JSON : {fields}.</translation>
    </message>
    <message>
      <source>A Shapefile would cut the text in the field “{field}” to 254 bytes. Write to a GeoPackage.</source>
      <translation>Un Shapefile tronquerait le texte du champ « {field} » à 254 octets. Enregistrez dans un GeoPackage.</translation>
    </message>
    <message>
      <source>This version of GDAL cannot write a feature without a geometry to FlatGeobuf. Write to a GeoPackage.</source>
      <translation>Cette version de GDAL ne peut pas écrire une entité sans géométrie en FlatGeobuf. Enregistrez dans un GeoPackage.</translation>
    </message>
    <message>
      <source>The layer mixes geometry types, which this format cannot hold: {types}. Write to a GeoPackage.</source>
      <translation>La couche mêle plusieurs types de géométrie, ce que ce format n'accepte pas : {types}. Enregistrez dans un GeoPackage.</translation>
    </message>
    <message>
      <source>A layer of routes or tracks lacks the names, heights and times of their points. “Apply transformation to a whole file” (helmert:applydataset) keeps them.</source>
      <translation>Une couche de routes ou de traces n'a pas les noms, altitudes et heures de leurs points. « Appliquer une transformation à un fichier entier » (helmert:applydataset) les conserve.</translation>
    </message>
    <message>
      <source>{path} is not a well-formed GPX file ({cause}). Repair or restore the file.</source>
      <translation>{path} n'est pas un fichier GPX bien formé ({cause}). Réparez ou restaurez le fichier.</translation>
    </message>
    <message>
      <source>“{layer}” has no geometry. Make points of it first, with “Import coordinate list”.</source>
      <translation>« {layer} » n'a pas de géométrie. Faites-en d'abord des points avec « Importer une liste de coordonnées ».</translation>
    </message>
    <message>
      <source>Feature {feature} of “{layer}” has an infinite coordinate. Repair or delete it.</source>
      <translation>L'entité {feature} de « {layer} » a une coordonnée infinie. Réparez-la ou supprimez-la.</translation>
    </message>
    <message>
      <source>These fields are measured again: {fields}.</source>
      <translation>Ces champs sont recalculés : {fields}.</translation>
    </message>
    <message>
      <source>QGIS cannot read some entities of “{layer}”, so the output lacks them ({cause}). From DXF to DXF, “Apply transformation to a whole file” keeps them.</source>
      <translation>QGIS ne peut pas lire certaines entités de « {layer} », qui manquent donc dans la sortie ({cause}). De DXF à DXF, « Appliquer une transformation à un fichier entier » les conserve.</translation>
    </message>
    <message>
      <source>Editing in place cannot add fields. Switch off {control.add_sigma}, or write a new layer.</source>
      <translation>L'édition sur place ne peut pas ajouter de champs. Désactivez {control.add_sigma} ou créez une nouvelle couche.</translation>
    </message>
    <message>
      <source>Editing in place does not change the layer's CRS. The moved coordinates are in {crs}: assign that to the layer.</source>
      <translation>L'édition sur place ne change pas le SCR de la couche. Les coordonnées déplacées sont en {crs} : assignez ce SCR à la couche.</translation>
    </message>
    <message>
      <source>Cancelled with only some features moved. Undo the edit.</source>
      <translation>Interrompu alors qu'une partie seulement des entités a été déplacée. Annulez la modification.</translation>
    </message>
    <message>
      <source>These fields would be changed twice: {fields}. List each once.</source>
      <translation>Ces champs seraient modifiés deux fois : {fields}. N'indiquez chacun qu'une fois.</translation>
    </message>
    <message>
      <source>The field “{field}” now holds decimal numbers.</source>
      <translation>Le champ « {field} » contient désormais des nombres décimaux.</translation>
    </message>
    <message>
      <source>Values in “{field}” such as 1,250 or 1.250 stay as they were, because the mark could be decimal or group thousands. Convert the field to numbers.</source>
      <translation>Les valeurs de « {field} » telles que 1,250 ou 1.250 restent inchangées, car le signe peut séparer les décimales ou les milliers. Convertissez le champ en nombres.</translation>
    </message>
    <message>
      <source>Values in “{field}” that are no plain numbers stay as they were.</source>
      <translation>Les valeurs de « {field} » qui ne sont pas de simples nombres restent inchangées.</translation>
    </message>
    <message>
      <source>In features without a geometry, “{field}” stays as it was.</source>
      <translation>Pour les entités sans géométrie, « {field} » reste inchangé.</translation>
    </message>
    <message>
      <source>“{field}” holds whole numbers, so its new values are rounded.</source>
      <translation>« {field} » contient des entiers ; ses nouvelles valeurs sont donc arrondies.</translation>
    </message>
    <message>
      <source>The layer has no field “{field}” of numbers or text to turn or scale. Its fields are: {fields}.</source>
      <translation>La couche n'a pas de champ numérique ou textuel « {field} » à tourner ou à mettre à l'échelle. Ses champs sont : {fields}.</translation>
    </message>
    <message>
      <source>The style of “{layer}” takes rotations from fields that are not turned: {fields}. List them in {control.angle_fields}.</source>
      <translation>Le style de « {layer} » tire des rotations de champs qui ne sont pas tournés : {fields}. Indiquez-les dans {control.angle_fields}.</translation>
    </message>
    <message>
      <source>This DXF holds bare geometries, without texts, colours, blocks and arcs. “Apply transformation to a whole file” (helmert:applydataset) keeps the drawing.</source>
      <translation>Ce DXF ne contient que des géométries, sans textes, couleurs, blocs ni arcs. « Appliquer la transformation à un fichier entier » (helmert:applydataset) conserve le dessin.</translation>
    </message>
    <message>
      <source>The standard deviations are in: {fields}</source>
      <translation>Les écarts-types sont dans : {fields}</translation>
    </message>
    <message>
      <source>The 95% radius at each feature's worst vertex is in: {field}</source>
      <translation>Le rayon à 95 % au sommet le plus défavorable de chaque entité est dans : {field}</translation>
    </message>
    <message>
      <source>The file does not say how many points its covariance rests on, so “{field}” takes the variance as known. With few points it is then too small. Fit or combine again to correct that.</source>
      <translation>Le fichier n'indique pas sur combien de points repose sa covariance : « {field} » suppose donc la variance connue. Avec peu de points, la valeur est alors trop faible. Refaites l'ajustement ou la combinaison pour y remédier.</translation>
    </message>
    <message>
      <source>field domains</source>
      <translation>domaines de champs</translation>
    </message>
    <message>
      <source>constraints and defaults</source>
      <translation>contraintes et valeurs par défaut</translation>
    </message>
    <message>
      <source>the formulas of generated columns, which hold their old values</source>
      <translation>les formules des colonnes générées, qui gardent leurs anciennes valeurs</translation>
    </message>
    <message>
      <source>The output lacks these of “{layer}”: {things}. A whole GeoPackage layer, moved unchanged to a GeoPackage, keeps them.</source>
      <translation>Il manque à la sortie ces éléments de « {layer} » : {things}. Une couche GeoPackage entière, transformée telle quelle vers un GeoPackage, les conserve.</translation>
    </message>
    <message>
      <source>metadata</source>
      <translation>métadonnées</translation>
    </message>
    <message>
      <source>Z cannot be kept, because it is a height on one side and a geocentric coordinate on the other. Change {control.z_values}, or choose another {control.output_crs}.</source>
      <translation>Z ne peut pas être conservé, car c'est une hauteur d'un côté et une coordonnée géocentrique de l'autre. Modifiez {control.z_values}, ou choisissez un autre {control.output_crs}.</translation>
    </message>
    <message>
      <source>If the layer's heights are already those that the transformation takes, assign it the right CRS. To leave Z as it is, set {control.z_values} to keep.</source>
      <translation>Si les altitudes de la couche sont déjà celles qu'attend la transformation, attribuez-lui le bon SCR. Pour laisser Z inchangé, réglez {control.z_values} sur conserver.</translation>
    </message>
    <message>
      <source>To get the heights without this conversion, choose a CRS without a vertical part as {control.output_crs}.</source>
      <translation>Pour obtenir les altitudes sans cette conversion, choisissez comme {control.output_crs} un SCR sans partie verticale.</translation>
    </message>
    <message>
      <source>Z is converted between the stated units, by the factor {factor}, but x and y are scaled by {scale}. Check the unit of “{layer}”.</source>
      <translation>Z est converti entre les unités déclarées, par le facteur {factor}, mais x et y sont multipliés par {scale}. Vérifiez l'unité de « {layer} ».</translation>
    </message>
    <message>
      <source>“{layer}” has features with Z = 0, far from the control points' heights. They count as having no height, and keep their 0. If it is a real height, set {control.z_values} to transform.</source>
      <translation>« {layer} » a des entités à Z = 0, loin des hauteurs des points d'appui. Elles comptent comme sans hauteur et gardent leur 0. Si c'est une vraie hauteur, réglez {control.z_values} sur Transformer.</translation>
    </message>
    <message>
      <source>Z is converted between a height and a geocentric coordinate.</source>
      <translation>Z est converti entre une hauteur et une coordonnée géocentrique.</translation>
    </message>
    <message>
      <source>Z is transformed, and changes by about {change}.</source>
      <translation>Z est transformé et change d'environ {change}.</translation>
    </message>
    <message>
      <source>Z changes only its unit, by the factor {factor}.</source>
      <translation>Z ne change que d'unité, par le facteur {factor}.</translation>
    </message>
    <message>
      <source>Z is kept, since the transformation says nothing about these heights.</source>
      <translation>Z est conservé, car la transformation ne dit rien de ces hauteurs.</translation>
    </message>
    <message>
      <source>“{layer}” has data without Z, but is taken to be in the geocentric CRS {crs}. Assign the layer its true CRS.</source>
      <translation>« {layer} » contient des données sans Z, mais est supposée être dans le SCR géocentrique {crs}. Attribuez à la couche son vrai SCR.</translation>
    </message>
    <message>
      <source>“{layer}” has data without Z, which the geocentric CRS {crs} cannot hold. Choose a geographic or projected CRS on that datum as {control.output_crs}.</source>
      <translation>« {layer} » contient des données sans Z, que le SCR géocentrique {crs} ne peut pas représenter. Choisissez comme {control.output_crs} un SCR géographique ou projeté sur ce datum.</translation>
    </message>
    <message>
      <source>Z cannot be converted: the units of “{layer}” and of the result are not both known, and the scale {scale} is not a ratio of two common units. Use a transformation with a CRS on both sides, or set {control.z_values} to keep.</source>
      <translation>Z ne peut pas être converti : les unités de « {layer} » et du résultat ne sont pas toutes deux connues, et l'échelle {scale} n'est pas un rapport entre deux unités courantes. Utilisez une transformation ayant un SCR de chaque côté, ou réglez {control.z_values} sur Conserver.</translation>
    </message>
    <message>
      <source>Z is kept, since the scale {scale} is not a change of unit.</source>
      <translation>Z est conservé, car l'échelle {scale} n'est pas un changement d'unité.</translation>
    </message>
    <message>
      <source>The transformation is 3D and tilted, but “{layer}” has 2D features. They are taken at height {level}; where that is wrong, give them their heights first.</source>
      <translation>La transformation est 3D et inclinée, mais « {layer} » a des entités 2D. Elles sont prises à la hauteur {level} ; là où c'est faux, donnez-leur d'abord leur hauteur.</translation>
    </message>
    <message>
      <source>Data without heights in “{layer}” is moved as if it lay at the control points' level, height {level}.</source>
      <translation>Les données sans hauteur de « {layer} » sont déplacées comme si elles étaient au niveau des points d'appui, à la hauteur {level}.</translation>
    </message>
    <message>
      <source>{path} cannot be opened, so nothing can be appended to it. Choose an existing layer.</source>
      <translation>{path} ne peut pas être ouvert, rien ne peut donc y être ajouté. Choisissez une couche existante.</translation>
    </message>
    <message>
      <source>it has several tables, so name one with |layername=NAME</source>
      <translation>le fichier a plusieurs tables ; nommez-en une avec |layername=NAME</translation>
    </message>
    <message>
      <source>a geometry does not fit the layer's type or CRS</source>
      <translation>une géométrie ne convient pas au type ou au SCR de la couche</translation>
    </message>
    <message>
      <source>The run failed, and the older files could not be put back. They are safe in {folder}; move them back from there.</source>
      <translation>L'exécution a échoué, et les anciens fichiers n'ont pas pu être remis en place. Ils sont intacts dans {folder} ; récupérez-les à cet endroit.</translation>
    </message>
    <message>
      <source>These fields still hold the old coordinates; the new ones are the geometry: {fields}.</source>
      <translation>Ces champs contiennent encore les anciennes coordonnées ; les nouvelles sont la géométrie : {fields}.</translation>
    </message>
    <message>
      <source>{path} is a folder. Give the name of a file.</source>
      <translation>{path} est un dossier. Indiquez le nom d'un fichier.</translation>
    </message>
    <message>
      <source>{path} cannot be written. Give a file name in a folder that exists.</source>
      <translation>Impossible d'écrire {path}. Indiquez un nom de fichier dans un dossier existant.</translation>
    </message>
    <message>
      <source>{path}: Windows allows none of &lt; &gt; : " | ? * in a name. Choose another.</source>
      <translation>{path} : Windows n'admet aucun des caractères &lt; &gt; : " | ? * dans un nom. Choisissez-en un autre.</translation>
    </message>
    <message>
      <source>The output replaces the whole file {path}, with its other tables: {tables}. To keep them, cancel, and write to {file}|layername=NAME.</source>
      <translation>La sortie remplace tout le fichier {path}, avec ses autres tables : {tables}. Pour les garder, annulez et écrivez dans {file}|layername=NAME.</translation>
    </message>
    <message>
      <source>{found} of {count} features arrived</source>
      <translation>{found} entités écrites sur {count}</translation>
    </message>
    <message>
      <source>A DXF file cannot hold these fields: {fields}. To keep them, write to a GeoPackage.</source>
      <translation>Un fichier DXF ne peut pas contenir ces champs : {fields}. Pour les conserver, écrivez dans un GeoPackage.</translation>
    </message>
    <message>
      <source>The output has coordinate columns of its own. So that no program reads the old values instead, these fields are renamed: {fields}.</source>
      <translation>La sortie a ses propres colonnes de coordonnées. Pour qu’aucun programme ne lise les anciennes valeurs à leur place, ces champs sont renommés : {fields}.</translation>
    </message>
    <message>
      <source>The format “{suffix}” holds only longitudes and latitudes, and the result has no CRS. Write to a GeoPackage.</source>
      <translation>Le format « {suffix} » ne contient que des longitudes et des latitudes, et le résultat n'a pas de SCR. Écrivez dans un GeoPackage.</translation>
    </message>
    <message>
      <source>GeoJSON can name only a CRS with an EPSG code, so the output will claim to be in WGS 84. A GeoPackage would not.</source>
      <translation>GeoJSON ne peut nommer qu'un SCR doté d'un code EPSG ; la sortie se déclarera donc en WGS 84. Ce ne serait pas le cas d'un GeoPackage.</translation>
    </message>
    <message>
      <source>“{layer}” is being edited, and this run would replace its file. Stop editing, or choose another name for the output.</source>
      <translation>« {layer} » est en cours d'édition, et cette exécution remplacerait son fichier. Quittez l'édition, ou choisissez un autre nom pour la sortie.</translation>
    </message>
    <message>
      <source>the table allows no transaction</source>
      <translation>la table ne permet pas de transaction</translation>
    </message>
    <message>
      <source>other objects depend on the old table; remove them, or choose a new name</source>
      <translation>d'autres objets dépendent de l'ancienne table ; supprimez-les, ou choisissez un nouveau nom</translation>
    </message>
    <message>
      <source>a SpatiaLite table needs a name without quotation marks</source>
      <translation>une table SpatiaLite doit avoir un nom sans guillemets ni apostrophes</translation>
    </message>
    <message>
      <source>{path} is no SpatiaLite database. Create one first, or write to a GeoPackage.</source>
      <translation>{path} n'est pas une base SpatiaLite. Créez-en une d'abord, ou écrivez dans un GeoPackage.</translation>
    </message>
    <message>
      <source>GDAL failed, so nothing was changed: {cause}</source>
      <translation>GDAL a échoué ; rien n'a donc été modifié : {cause}</translation>
    </message>
    <message>
      <source>The output {path} would overwrite an input or another output of this run. Choose another name.</source>
      <translation>La sortie {path} écraserait une entrée ou une autre sortie de ce traitement. Choisissez un autre nom.</translation>
    </message>
    <message>
      <source>{file} came out incomplete</source>
      <translation>{file} a été écrit de façon incomplète</translation>
    </message>
    <message>
      <source>The heights are “{heights}”, which this output's CRS cannot state. A GeoPackage usually can.</source>
      <translation>Les altitudes sont « {heights} », ce que le SCR de cette sortie ne peut pas indiquer. Un GeoPackage le peut en général.</translation>
    </message>
    <message>
      <source>a table needs a name of 1 to 63 bytes</source>
      <translation>une table doit avoir un nom de 1 à 63 octets</translation>
    </message>
    <message>
      <source>The table “{table}” was replaced. These of its properties do not fit the new columns or rows, or need rights that you lack, and are gone: {properties}.</source>
      <translation>La table « {table} » a été remplacée. Ces propriétés ne conviennent pas aux nouvelles colonnes ou lignes, ou exigent des droits que vous n'avez pas, et ont disparu : {properties}.</translation>
    </message>
    <message>
      <source>These points lie beyond the horizon of the projective fit, so they have no adjusted position: {points}.</source>
      <translation>Ces points sont au-delà de l'horizon de l'ajustement projectif et n'ont donc pas de position compensée : {points}.</translation>
    </message>
    <message>
      <source>These adjusted points have no height, and were moved as if at the others' median height: {points}.</source>
      <translation>Ces points compensés n'ont pas d'altitude et ont été déplacés comme s'ils étaient à l'altitude médiane des autres : {points}.</translation>
    </message>
    <message>
      <source>ellipses</source>
      <translation>ellipses</translation>
    </message>
    <message>
      <source>The covariance matrix needs a label of its own for each point, and these IDs are repeated: {ids}. Rename the points.</source>
      <translation>La matrice de covariance exige une étiquette propre à chaque point, et ces identifiants sont répétés : {ids}. Renommez les points.</translation>
    </message>
    <message>
      <source>Left out of every model as blunders: {points}.</source>
      <translation>Écartés de tous les modèles comme fautes : {points}.</translation>
    </message>
    <message>
      <source>These points cannot determine the similarity, so the best of the other models may still be useless. Add points.</source>
      <translation>Ces points ne déterminent pas la similitude ; le meilleur des autres modèles peut donc être inutilisable. Ajoutez des points.</translation>
    </message>
    <message>
      <source>Leave-one-out error of the best model, by residual distribution:</source>
      <translation>Erreur de validation croisée du meilleur modèle, par répartition des résidus :</translation>
    </message>
    <message>
      <source>No distribution is clearly better than none.</source>
      <translation>Aucune répartition n'apporte d'amélioration nette.</translation>
    </message>
    <message>
      <source>Best distribution: {name}. Fit the best model with this choice for “Distribute residuals” ({control.distribution}).</source>
      <translation>Meilleure répartition : {name}. Ajustez le meilleur modèle avec ce choix pour « Répartir les résidus » ({control.distribution}).</translation>
    </message>
    <message>
      <source>Another dimension fits clearly better, with an RMSE of {rmse}: {model}. Compare again in that dimension ({control.dimension}).</source>
      <translation>Une autre dimension convient nettement mieux, avec une EMQ de {rmse} : {model}. Comparez de nouveau dans cette dimension ({control.dimension}).</translation>
    </message>
    <message>
      <source>The suspect points may hide a better model, with an RMSE of {rmse}: {model}. Exclude them or choose a robust method, and compare again.</source>
      <translation>Les points suspects masquent peut-être un meilleur modèle, avec une EMQ de {rmse} : {model}. Excluez-les ou choisissez une méthode robuste, puis comparez de nouveau.</translation>
    </message>
    <message>
      <source>RMSE {rmse}, leave-one-out error {error}</source>
      <translation>EMQ {rmse}, erreur de validation croisée {error}</translation>
    </message>
    <message>
      <source>all</source>
      <translation>complet</translation>
    </message>
    <message>
      <source>plan</source>
      <translation>planimétrie</translation>
    </message>
    <message>
      <source>height</source>
      <translation>hauteur</translation>
    </message>
    <message>
      <source>In the layers' coordinates</source>
      <translation>Dans les coordonnées des couches</translation>
    </message>
    <message>
      <source>In the coordinates of the formula</source>
      <translation>Dans les coordonnées de la formule</translation>
    </message>
    <message>
      <source>Weight</source>
      <translation>Poids</translation>
    </message>
    <message>
      <source>Controls</source>
      <translation>Appui</translation>
    </message>
    <message>
      <source>The fit weights the points by their precisions, which are listed below.</source>
      <translation>L'ajustement pondère les points selon leurs précisions, indiquées ci-dessous.</translation>
    </message>
    <message>
      <source>The fit minimises the sum of the weights times the squared residuals.</source>
      <translation>L'ajustement minimise la somme pondérée des carrés des résidus.</translation>
    </message>
    <message>
      <source>A point of weight 0 is not used in the fit.</source>
      <translation>Un point de poids 0 n'est pas utilisé dans l'ajustement.</translation>
    </message>
    <message>
      <source>The weights include any reduction by Huber's method.</source>
      <translation>Les poids comprennent toute atténuation par la méthode de Huber.</translation>
    </message>
    <message>
      <source>Plan and height refer to the horizon at each target point.</source>
      <translation>La planimétrie et la hauteur se rapportent à l'horizon de chaque point cible.</translation>
    </message>
    <message>
      <source>A coordinate in brackets was not given, and is only an estimate.</source>
      <translation>Une coordonnée entre parenthèses n'a pas été fournie et n'est qu'une estimation.</translation>
    </message>
    <message>
      <source>Free bearing</source>
      <translation>Gisement libre</translation>
    </message>
    <message>
      <source>These are the standard deviations σ and covariances c that the fit has used, in the coordinates of the formula. What is not listed is 0. The fit minimises vᵀPv, where v are the corrections to both systems, and P is the inverse of their covariance matrix.</source>
      <translation>Ce sont les écarts-types σ et les covariances c utilisés par l'ajustement, dans les coordonnées de la formule. Ce qui n'est pas indiqué vaut 0. L'ajustement minimise vᵀPv, où v sont les corrections des deux systèmes et P l'inverse de leur matrice de covariance.</translation>
    </message>
    <message>
      <source>Full covariance matrix</source>
      <translation>Matrice de covariance complète</translation>
    </message>
    <message>
      <source>The matrix has {count} rows, which are too many to print. Keep its file with this report.</source>
      <translation>La matrice a {count} lignes, trop pour être imprimée. Conservez son fichier avec ce rapport.</translation>
    </message>
    <message>
      <source>Each row ends at the diagonal.</source>
      <translation>Chaque ligne s'arrête à la diagonale.</translation>
    </message>
    <message>
      <source>The {count} nodes of the interpolation are too many to print. The transformation file has them all.</source>
      <translation>Les {count} nœuds de l'interpolation sont trop nombreux pour être imprimés. Le fichier de transformation les contient tous.</translation>
    </message>
    <message>
      <source>Σ sums over the nodes i, which are the control points. At a node itself, where sᵢ is 0, take the limit.</source>
      <translation>Σ est la somme sur les nœuds i, qui sont les points d'appui. Sur un nœud même, où sᵢ vaut 0, prenez la limite.</translation>
    </message>
    <message>
      <source>δᵢⱼ is 1 if i = j, and otherwise 0.</source>
      <translation>δᵢⱼ vaut 1 si i = j, et 0 sinon.</translation>
    </message>
    <message>
      <source>Leave-one-out RMSE</source>
      <translation>EMQ de validation croisée</translation>
    </message>
    <message>
      <source>The parameters are those of the model before its residuals are distributed. The residuals, the tests and the verdict describe the whole transformation.</source>
      <translation>Les paramètres sont ceux du modèle avant la répartition de ses résidus. Les résidus, les tests et le verdict décrivent la transformation entière.</translation>
    </message>
    <message>
      <source>The control points land exactly on their targets, so their residuals are leave-one-out errors: how far each is missed by a fit without it.</source>
      <translation>Les points d'appui tombent exactement sur leurs cibles ; leurs résidus sont donc des erreurs de validation croisée : l'écart de chaque point à un ajustement calculé sans lui.</translation>
    </message>
    <message>
      <source>RMSE {rmse}, largest residual {largest}, σ₀ {sigma0}, points used {count}, redundancy {redundancy}</source>
      <translation>EMQ {rmse}, résidu maximal {largest}, σ₀ {sigma0}, points utilisés {count}, redondance {redundancy}</translation>
    </message>
    <message>
      <source>Leave-one-out RMSE {rmse}, largest leave-one-out error {largest}, σ₀ {sigma0}, points used {count}, redundancy of the model {redundancy}</source>
      <translation>EMQ de validation croisée {rmse}, erreur de validation croisée maximale {largest}, σ₀ {sigma0}, points utilisés {count}, redondance du modèle {redundancy}</translation>
    </message>
    <message>
      <source>The global test passed: the residuals agree with the given precisions.</source>
      <translation>Le test global est réussi : les résidus concordent avec les précisions indiquées.</translation>
    </message>
    <message>
      <source>Small letters are the source's coordinates, and capitals the target's.</source>
      <translation>Les minuscules sont les coordonnées de la source, et les majuscules celles de la cible.</translation>
    </message>
    <message>
      <source>The formula acts on geocentric coordinates; residuals are east, north and up in metres.</source>
      <translation>La formule agit sur des coordonnées géocentriques ; les résidus sont donnés en est, nord et hauteur, en mètres.</translation>
    </message>
    <message>
      <source>The axes are those of each CRS, in the order in which QGIS has them.</source>
      <translation>Les axes sont ceux de chaque SCR, dans l'ordre de QGIS.</translation>
    </message>
    <message>
      <source>X is east, Y north and Z up, and the source is a mirror image.</source>
      <translation>X pointe vers l'est, Y vers le nord et Z vers le haut, et la source est une image miroir.</translation>
    </message>
    <message>
      <source>x is east, y north and z up.</source>
      <translation>x est dirigé vers l'est, y vers le nord et z vers le haut.</translation>
    </message>
    <message>
      <source>The formula relates levelled heights, so it does not include the geoid.</source>
      <translation>La formule relie des altitudes et n'inclut donc pas le géoïde.</translation>
    </message>
    <message>
      <source>A residual is the target minus the transformed source.</source>
      <translation>Un résidu est la cible moins la source transformée.</translation>
    </message>
    <message>
      <source>R is the rotation, m or M the scales, S the shear and F the reflection of y.</source>
      <translation>R est la rotation, m ou M les échelles, S le cisaillement et F la réflexion de y.</translation>
    </message>
    <message>
      <source>Semicolons separate the rows of a matrix.</source>
      <translation>Les points-virgules séparent les lignes d'une matrice.</translation>
    </message>
    <message>
      <source>A positive angle turns the point counter-clockwise, as seen from the tip of the axis. That is the position vector convention; small angles have the opposite signs in the coordinate frame convention.</source>
      <translation>Un angle positif tourne le point dans le sens antihoraire, vu de la pointe de l'axe. C'est la convention « Position Vector » ; dans la convention « Coordinate Frame », les petits angles ont les signes opposés.</translation>
    </message>
    <message>
      <source>A positive angle turns the point counter-clockwise, from x towards y.</source>
      <translation>Un angle positif tourne le point dans le sens antihoraire, de x vers y.</translation>
    </message>
    <message>
      <source>The same, by the model's parameters:</source>
      <translation>La même chose, avec les paramètres du modèle :</translation>
    </message>
    <message>
      <source>x and y stay as they are.</source>
      <translation>x et y restent inchangés.</translation>
    </message>
    <message>
      <source>The offset holds at x₀, y₀, the centroid of the control points. The formula takes the source's own coordinates, while the table gives the slopes towards east and north as gradients: 1 ppm is 1 mm per km.</source>
      <translation>Le décalage vaut en x₀, y₀, le barycentre des points d'appui. La formule utilise les coordonnées de la source, tandis que le tableau donne les pentes vers l'est et le nord en gradients : 1 ppm vaut 1 mm par km.</translation>
    </message>
    <message>
      <source>Take each longitude within half a turn of x₀.</source>
      <translation>Prenez chaque longitude à moins d'un demi-tour de x₀.</translation>
    </message>
    <message>
      <source>u and v count from the centre of the control points in the source, where the parameters give the scales, the shear and the counter-clockwise rotation. The horizon is the line w = 0, and only points with w &gt; 0 can be transformed.</source>
      <translation>u et v sont comptés depuis le centre des points d'appui dans la source, où les paramètres donnent les échelles, le cisaillement et la rotation antihoraire. L'horizon est la droite w = 0, et seuls les points avec w &gt; 0 peuvent être transformés.</translation>
    </message>
    <message>
      <source>Reprojection to {crs}</source>
      <translation>Reprojection en {crs}</translation>
    </message>
    <message>
      <source>Conversion to geocentric coordinates</source>
      <translation>Conversion en coordonnées géocentriques</translation>
    </message>
    <message>
      <source>These steps lead from the layers' coordinates to those in the formula:</source>
      <translation>Ces étapes mènent des coordonnées des couches à celles de la formule :</translation>
    </message>
    <message>
      <source>Accurate to {accuracy} {area} (95%).</source>
      <translation>Précis à {accuracy} {area} (95 %).</translation>
    </message>
    <message>
      <source>Accurate to {accuracy} in height {area} (95%).</source>
      <translation>Précis à {accuracy} en hauteur {area} (95 %).</translation>
    </message>
    <message>
      <source>Accurate to {accuracy} {area} (95%), but only if the pairs and the model are right.</source>
      <translation>Précis à {accuracy} {area} (95 %), mais seulement si les paires et le modèle sont justes.</translation>
    </message>
    <message>
      <source>Accurate to {accuracy} in height {area} (95%), but only if the pairs and the model are right.</source>
      <translation>Précis à {accuracy} en hauteur {area} (95 %), mais seulement si les paires et le modèle sont justes.</translation>
    </message>
    <message>
      <source>One wrong pair could shift it by {shift} unnoticed.</source>
      <translation>Une paire fausse pourrait décaler le résultat de {shift} sans être remarquée.</translation>
    </message>
    <message>
      <source>One wrong pair could shift it by {shift} unnoticed; a fifth pair would reduce that.</source>
      <translation>Une paire fausse pourrait décaler le résultat de {shift} sans être remarquée ; une cinquième paire réduirait ce risque.</translation>
    </message>
    <message>
      <source>One wrong pair could shift it by {shift} unnoticed; another pair near {point} would reduce that.</source>
      <translation>Une paire fausse pourrait décaler le résultat de {shift} sans être remarquée ; une autre paire près de {point} réduirait ce risque.</translation>
    </message>
    <message>
      <source>A mistake of any size in {point} could go unnoticed; another pair near it would check it.</source>
      <translation>Une faute de n'importe quelle taille sur {point} pourrait passer inaperçue ; une autre paire à proximité le contrôlerait.</translation>
    </message>
    <message>
      <source>A wrong pair could not be told from the others; that takes at least one more pair.</source>
      <translation>Une paire fausse ne se distinguerait pas des autres ; il faut pour cela au moins une paire de plus.</translation>
    </message>
    <message>
      <source>The accuracy is unknown, because it has no bound near the horizon.</source>
      <translation>La précision est inconnue, car les erreurs sont sans limite près de l'horizon.</translation>
    </message>
    <message>
      <source>The accuracy is unknown, and a wrong pair would go unnoticed. Add more pairs to find out.</source>
      <translation>La précision est inconnue, et une paire fausse passerait inaperçue. Ajoutez des paires pour le savoir.</translation>
    </message>
    <message>
      <source>target units</source>
      <translation>unités de la cible</translation>
    </message>
    <message>
      <source>across the area of the pairs</source>
      <translation>sur l'emprise des paires</translation>
    </message>
    <message>
      <source>across the source layer</source>
      <translation>sur toute la couche source</translation>
    </message>
    <message>
      <source>across the data to be moved</source>
      <translation>sur toutes les données à caler</translation>
    </message>
    <message>
      <source>across the drawing</source>
      <translation>sur tout le dessin</translation>
    </message>
    <message>
      <source>{output}: some points have no height, so the heights are in the field “{field}”.</source>
      <translation>{output} : certains points n'ont pas d'altitude, les altitudes sont donc dans le champ « {field} ».</translation>
    </message>
    <message>
      <source>The {count} control points miss their targets by {rmse} on average (RMSE). The largest residual is {largest}, at {point}.</source>
      <translation>Les {count} points d'appui s'écartent de leurs cibles de {rmse} en moyenne quadratique (EMQ), et de {largest} au plus, au point {point}.</translation>
    </message>
    <message>
      <source>Left out in turn, the {count} control points are missed by {rmse} on average (leave-one-out RMSE). The largest error is {largest}, at {point}.</source>
      <translation>Omis tour à tour, les {count} points d'appui sont manqués de {rmse} en moyenne (EMQ de validation croisée). L'erreur maximale est de {largest}, au point {point}.</translation>
    </message>
    <message>
      <source>Leave-one-out errors</source>
      <translation>Erreurs de validation croisée</translation>
    </message>
    <message>
      <source>This report is not complete: its tables list only the worst {shown} of {count} points. Keep the transformation file with it, which has them all.</source>
      <translation>Ce rapport n'est pas complet : ses tableaux n'indiquent que les {shown} points les moins bons sur {count}. Conservez avec lui le fichier de transformation, qui les contient tous.</translation>
    </message>
    <message>
      <source>Points and residuals</source>
      <translation>Points et résidus</translation>
    </message>
    <message>
      <source>Matching</source>
      <translation>Appariement</translation>
    </message>
    <message>
      <source>Inputs and coordinate systems</source>
      <translation>Données d'entrée et systèmes de coordonnées</translation>
    </message>
    <message>
      <source>Options</source>
      <translation>Options</translation>
    </message>
    <message>
      <source>Parameters</source>
      <translation>Paramètres</translation>
    </message>
    <message>
      <source>Tests</source>
      <translation>Tests</translation>
    </message>
    <message>
      <source>Formula</source>
      <translation>Formule</translation>
    </message>
    <message>
      <source>Coordinates</source>
      <translation>Coordonnées</translation>
    </message>
    <message>
      <source>Precisions</source>
      <translation>Précisions</translation>
    </message>
    <message>
      <source>Corrections</source>
      <translation>Corrections</translation>
    </message>
    <message>
      <source>Points without a partner</source>
      <translation>Points sans homologue</translation>
    </message>
    <message>
      <source>Correlations of the parameters</source>
      <translation>Corrélations des paramètres</translation>
    </message>
    <message>
      <source>Arithmetic checks</source>
      <translation>Contrôles de calcul</translation>
    </message>
    <message>
      <source>Definitions of the CRSs</source>
      <translation>Définitions des SCR</translation>
    </message>
    <message>
      <source>Repeat this run</source>
      <translation>Répéter ce traitement</translation>
    </message>
    <message>
      <source>Transformation report</source>
      <translation>Rapport de transformation</translation>
    </message>
    <message>
      <source>The independent check points miss by {rmse}.</source>
      <translation>Les points de contrôle indépendants s'écartent de {rmse}.</translation>
    </message>
    <message>
      <source>If the accuracy above is enough for your work, move your layers with “Apply transformation”.</source>
      <translation>Si la précision ci-dessus suffit pour votre travail, déplacez vos couches avec « Appliquer une transformation ».</translation>
    </message>
    <message>
      <source>Parameter</source>
      <translation>Paramètre</translation>
    </message>
    <message>
      <source>Value</source>
      <translation>Valeur</translation>
    </message>
    <message>
      <source>Standard deviation</source>
      <translation>Écart-type</translation>
    </message>
    <message>
      <source>yes</source>
      <translation>oui</translation>
    </message>
    <message>
      <source>no</source>
      <translation>non</translation>
    </message>
    <message>
      <source>95% interval</source>
      <translation>Intervalle à 95 %</translation>
    </message>
    <message>
      <source>Significant</source>
      <translation>Significatif</translation>
    </message>
    <message>
      <source>The translation refers to the origin of the source system. At the centroid of the control points, where it is more meaningful, its standard deviations are {sigmas}. A parameter is significant if it differs from 0, or a scale from 1, by more than chance explains.</source>
      <translation>La translation se rapporte à l'origine de la source. Au barycentre des points d'appui, où elle est plus parlante, ses écarts-types sont {sigmas}. Un paramètre significatif s'écarte de sa valeur neutre plus que le hasard ne l'explique.</translation>
    </message>
    <message>
      <source>The standard deviations and the intervals follow from the given precisions.</source>
      <translation>Les écarts-types et les intervalles découlent des précisions indiquées.</translation>
    </message>
    <message>
      <source>The standard deviations are estimated from the residuals, so the intervals follow Student's t distribution. The fewer spare points there are, the wider they are.</source>
      <translation>Les écarts-types sont estimés à partir des résidus ; les intervalles suivent donc la loi de Student : moins il y a de points surabondants, plus ils sont larges.</translation>
    </message>
    <message>
      <source>If the heights are more or less precise than the plan, the standard deviations and the tests allow for that. σ₀ refers to all coordinates together.</source>
      <translation>Si le bruit des hauteurs diffère de celui de la planimétrie, les écarts-types et les tests en tiennent compte ; σ₀ vaut pour l'ensemble des coordonnées.</translation>
    </message>
    <message>
      <source>Residuals in plan, exaggerated {factor} times. Each arrow points from the transformed source point towards its target.</source>
      <translation>Résidus en planimétrie, exagérés {factor} fois. Chaque flèche va du point source transformé vers sa cible.</translation>
    </message>
    <message>
      <source>Shown are the worst points and a sample, {count} in all.</source>
      <translation>Sont affichés les points les moins bons et un échantillon, {count} en tout.</translation>
    </message>
    <message>
      <source>Residuals in height, exaggerated {factor} times. An arrow points up where the target is higher.</source>
      <translation>Résidus en altimétrie, exagérés {factor} fois. La flèche pointe vers le haut lorsque la cible est plus haute.</translation>
    </message>
    <message>
      <source>The dashed box holds all source points, paired or not.</source>
      <translation>Le cadre en tirets contient tous les points source, appariés ou non.</translation>
    </message>
    <message>
      <source>The contours show the accuracy (95%) of a transformed point, and the ring marks where it is worst.</source>
      <translation>Les isolignes montrent la précision (95 %) d'un point transformé, et l'anneau marque l'endroit où elle est la moins bonne.</translation>
    </message>
    <message>
      <source>An interpolation has one figure for its accuracy, and no contours.</source>
      <translation>Une interpolation n'a qu'une valeur de précision, et pas d'isolignes.</translation>
    </message>
    <message>
      <source>The accuracy is about the same everywhere in it.</source>
      <translation>La précision y est à peu près la même partout.</translation>
    </message>
    <message>
      <source>Map</source>
      <translation>Carte</translation>
    </message>
    <message>
      <source>Residual</source>
      <translation>Résidu</translation>
    </message>
    <message>
      <source>{field} (leave-one-out)</source>
      <translation>{field} (validation croisée)</translation>
    </message>
    <message>
      <source>Leave-one-out arrows</source>
      <translation>Flèches de validation croisée</translation>
    </message>
    <message>
      <source>Role</source>
      <translation>Rôle</translation>
    </message>
    <message>
      <source>Test</source>
      <translation>Test</translation>
    </message>
    <message>
      <source>v is the residual. r is the point's share of the redundancy; if it is near 0, the other points hardly check this one. A point fails if its test value is above 1. MDB is the smallest blunder that the test finds with a probability of {power}%.</source>
      <translation>v est le résidu. r est la part du point dans la redondance : près de 0, les autres ne le contrôlent guère. Un test supérieur à 1 échoue. MDB est la plus petite faute que le test détecte avec une probabilité de {power} %.</translation>
    </message>
    <message>
      <source>v is a control point's leave-one-out error, and any other point's residual. A point fails if its test value is above 1, which means that it disagrees with its neighbours. MDB is the smallest blunder that the test finds with a probability of {power}%.</source>
      <translation>v est l'erreur de validation croisée d'un point d'appui, et le résidu de tout autre point. Un point échoue si sa valeur de test dépasse 1, c'est-à-dire s'il ne concorde pas avec ses voisins. MDB est la plus petite faute que le test détecte avec une probabilité de {power} %.</translation>
    </message>
    <message>
      <source>Adjusted = observed + correction.</source>
      <translation>Compensé = observé + correction.</translation>
    </message>
    <message>
      <source>Computed on {date} with Helmert Toolbox {version} in QGIS {qgis}.</source>
      <translation>Calculé le {date} avec Helmert Toolbox {version} dans QGIS {qgis}.</translation>
    </message>
    <message>
      <source>Read from</source>
      <translation>Provenance</translation>
    </message>
    <message>
      <source>Datum</source>
      <translation>Datum</translation>
    </message>
    <message>
      <source>Unit</source>
      <translation>Unité</translation>
    </message>
    <message>
      <source>Heights</source>
      <translation>Hauteurs</translation>
    </message>
    <message>
      <source>Epoch</source>
      <translation>Époque</translation>
    </message>
    <message>
      <source>not stated</source>
      <translation>non indiqué</translation>
    </message>
    <message>
      <source>CRS of the transformation</source>
      <translation>SCR de la transformation</translation>
    </message>
    <message>
      <source>Heights of the transformation</source>
      <translation>Hauteurs de la transformation</translation>
    </message>
    <message>
      <source>not used</source>
      <translation>non utilisées</translation>
    </message>
    <message>
      <source>not stated, and taken as ellipsoidal</source>
      <translation>non indiquées, supposées ellipsoïdales</translation>
    </message>
    <message>
      <source>{heights}, in units of {size} m</source>
      <translation>{heights}, en unités de {size} m</translation>
    </message>
    <message>
      <source>Reprojected</source>
      <translation>Reprojeté</translation>
    </message>
    <message>
      <source>Known scale</source>
      <translation>Échelle connue</translation>
    </message>
    <message>
      <source>This run used a selection, unsaved edits or a temporary layer. Save those points first.</source>
      <translation>Ce traitement a utilisé une sélection, des modifications non enregistrées ou une couche temporaire. Enregistrez d'abord ces points.</translation>
    </message>
    <message>
      <source>The weighted residuals sum to zero (Lehmann)</source>
      <translation>La somme des résidus pondérés est nulle (Lehmann)</translation>
    </message>
    <message>
      <source>The residuals exert no torque, Σ (A·x) × y = 0 (Köchle)</source>
      <translation>Le moment des résidus est nul, Σ (A·x) × y = 0 (Köchle)</translation>
    </message>
    <message>
      <source>The rotation is orthogonal, RᵀR = I (Köchle, Lehmann)</source>
      <translation>La rotation est orthogonale, RᵀR = I (Köchle, Lehmann)</translation>
    </message>
    <message>
      <source>The inverse returns the source points</source>
      <translation>L'inverse redonne les points source</translation>
    </message>
    <message>
      <source>The redundancy numbers sum to the redundancy</source>
      <translation>La somme des redondances partielles est égale à la redondance</translation>
    </message>
    <message>
      <source>passed</source>
      <translation>réussi</translation>
    </message>
    <message>
      <source>failed</source>
      <translation>échoué</translation>
    </message>
    <message>
      <source>Global test</source>
      <translation>Test global</translation>
    </message>
    <message>
      <source>Check</source>
      <translation>Contrôle</translation>
    </message>
    <message>
      <source>Deviation</source>
      <translation>Écart</translation>
    </message>
    <message>
      <source>Result</source>
      <translation>Résultat</translation>
    </message>
    <message>
      <source>Suspect</source>
      <translation>Suspect</translation>
    </message>
    <message>
      <source>Failed check point</source>
      <translation>Point de contrôle en échec</translation>
    </message>
    <message>
      <source>Fit {number}: {subject}</source>
      <translation>Ajustement {number} : {subject}</translation>
    </message>
    <message>
      <source>Length of residual</source>
      <translation>Norme du résidu</translation>
    </message>
    <message>
      <source>Test (above 1 fails)</source>
      <translation>Test (échec au-delà de 1)</translation>
    </message>
    <message>
      <source>Outlier</source>
      <translation>Point aberrant</translation>
    </message>
    <message>
      <source>Smallest detectable blunder</source>
      <translation>Plus petite faute détectable</translation>
    </message>
    <message>
      <source>Error ellipse: major semi-axis</source>
      <translation>Ellipse d'erreur : demi-grand axe</translation>
    </message>
    <message>
      <source>Error ellipse: minor semi-axis</source>
      <translation>Ellipse d'erreur : demi-petit axe</translation>
    </message>
    <message>
      <source>Error ellipse: bearing in degrees</source>
      <translation>Ellipse d'erreur : gisement en degrés</translation>
    </message>
    <message>
      <source>Found in layer</source>
      <translation>Couche d'origine</translation>
    </message>
    <message>
      <source>Leave-one-out error</source>
      <translation>Erreur de validation croisée</translation>
    </message>
    <message>
      <source>Number of the model in the dialog</source>
      <translation>Numéro du modèle dans la boîte de dialogue</translation>
    </message>
    <message>
      <source>Redundancy number</source>
      <translation>Redondance partielle</translation>
    </message>
    <message>
      <source>Source correction</source>
      <translation>Correction source</translation>
    </message>
    <message>
      <source>Target correction</source>
      <translation>Correction cible</translation>
    </message>
    <message>
      <source>Foot point</source>
      <translation>Pied de la perpendiculaire</translation>
    </message>
    <message>
      <source>Covariance</source>
      <translation>Covariance</translation>
    </message>
    <message>
      <source>“{field}” is converted from {unit}, by the factor {factor}.</source>
      <translation>« {field} » est converti depuis {unit}, par le facteur {factor}.</translation>
    </message>
    <message>
      <source>Centre</source>
      <translation>Centre</translation>
    </message>
    <message>
      <source>Axis or normal</source>
      <translation>Axe ou normale</translation>
    </message>
    <message>
      <source>Radius</source>
      <translation>Rayon</translation>
    </message>
    <message>
      <source>Height of a cylinder</source>
      <translation>Hauteur du cylindre</translation>
    </message>
    <message>
      <source>Length of a line</source>
      <translation>Longueur de la droite</translation>
    </message>
    <message>
      <source>Slope</source>
      <translation>Pente</translation>
    </message>
    <message>
      <source>Downhill bearing</source>
      <translation>Gisement de la pente descendante</translation>
    </message>
    <message>
      <source>Only a cylinder has parts, so {control.cylinder_part} is ignored.</source>
      <translation>Seul un cylindre a des parties : {control.cylinder_part} est donc ignoré.</translation>
    </message>
    <message>
      <source>The probes' distances are in {control.residuals_output}. Ask for that output.</source>
      <translation>Les distances des points à comparer sont dans {control.residuals_output}. Demandez cette sortie.</translation>
    </message>
    <message>
      <source>The part is not base, side or top at: {points}. Correct it.</source>
      <translation>La partie n'est ni base, ni side, ni top pour : {points}. Corrigez-la.</translation>
    </message>
    <message>
      <source>There are no redundant points, so the distances of 0 prove nothing. Add a point to check the shape.</source>
      <translation>Aucun point n'est surabondant : les distances nulles ne prouvent donc rien. Ajoutez un point pour contrôler la forme.</translation>
    </message>
    <message>
      <source>The orientation is beyond a full circle. Check the angle unit ({control.angle_unit}).</source>
      <translation>L'orientation dépasse un tour complet. Vérifiez l'unité d'angle ({control.angle_unit}).</translation>
    </message>
    <message>
      <source>The table's angles are in the unit of its header. The orientation and the angles' standard deviation are in another ({control.angle_unit}): check that this is meant.</source>
      <translation>Les angles de la table sont dans l'unité de son en-tête. L'orientation et l'écart-type des angles sont dans une autre ({control.angle_unit}) : vérifiez que c'est voulu.</translation>
    </message>
    <message>
      <source>“{layer}” has no reading with a distance. Check the table, or give the plane that the sights end on ({control.sight_plane}).</source>
      <translation>« {layer} » n'a aucune mesure avec distance. Vérifiez la table ou indiquez le plan sur lequel aboutissent les visées ({control.sight_plane}).</translation>
    </message>
    <message>
      <source>“{layer}” has no heights, so the sights are level and the distances horizontal.</source>
      <translation>« {layer} » n'a pas d'altitudes : les visées et les distances sont donc horizontales.</translation>
    </message>
    <message>
      <source>{name} is in degrees, and this needs lengths. Reproject to a map grid; if the numbers are site coordinates, remove the CRS.</source>
      <translation>{name} est en degrés, alors que ce calcul exige des longueurs. Reprojetez dans un SCR projeté ; s'il s'agit de coordonnées de chantier, retirez le SCR.</translation>
    </message>
    <message>
      <source>“{layer}”: these points have no height, though others have: {points}. Add it, or remove them.</source>
      <translation>« {layer} » : ces points n'ont pas d'altitude, alors que d'autres en ont : {points}. Ajoutez-la ou supprimez-les.</translation>
    </message>
    <message>
      <source>“{layer}” has no heights, so they count as 0.</source>
      <translation>« {layer} » n'a pas d'altitudes : elles sont prises égales à 0.</translation>
    </message>
    <message>
      <source>Choose {parameter} from the fields of “{layer}”: {fields}.</source>
      <translation>Choisissez {parameter} parmi les champs de « {layer} » : {fields}.</translation>
    </message>
    <message>
      <source>“{layer}” has no heights, so the distances count as horizontal.</source>
      <translation>« {layer} » n'a pas d'altitudes : les distances sont donc considérées comme horizontales.</translation>
    </message>
    <message>
      <source>Solution {number}: {point}</source>
      <translation>Solution {number} : {point}</translation>
    </message>
    <message>
      <source>The layers have been moved in place, so their pairs are put aside.</source>
      <translation>Les couches ont été déplacées sur place ; leurs paires sont donc mises de côté.</translation>
    </message>
    <message>
      <source>The move is undone, and its pairs are back.</source>
      <translation>Le déplacement est annulé et ses paires sont rétablies.</translation>
    </message>
    <message>
      <source>Find more pairs</source>
      <translation>Trouver d'autres paires</translation>
    </message>
    <message>
      <source>Find pairs</source>
      <translation>Trouver des paires</translation>
    </message>
    <message>
      <source>The layers themselves</source>
      <translation>Les couches elles-mêmes</translation>
    </message>
    <message>
      <source>Temporary layers</source>
      <translation>Couches temporaires</translation>
    </message>
    <message>
      <source>No layer was moved.</source>
      <translation>Aucune couche n'a été transformée.</translation>
    </message>
    <message>
      <source>The moved layers are in the group {name}.</source>
      <translation>Les couches transformées sont dans le groupe {name}.</translation>
    </message>
    <message>
      <source>The edits are not saved yet. Undo takes them back, and restores the pairs.</source>
      <translation>Les modifications ne sont pas encore enregistrées. « Annuler » les retire et rétablit les paires.</translation>
    </message>
    <message>
      <source>Add a vector layer that shows the site, such as a map of its buildings.</source>
      <translation>Ajoutez une couche vecteur qui montre le site, par exemple une carte de ses bâtiments.</translation>
    </message>
    <message>
      <source>The search was cancelled.</source>
      <translation>La recherche a été interrompue.</translation>
    </message>
    <message>
      <source>No pairs were found in {layer}.</source>
      <translation>Aucune paire n'a été trouvée dans {layer}.</translation>
    </message>
    <message>
      <source>No pairs were found in the selected features of {layer}.</source>
      <translation>Aucune paire n'a été trouvée dans les entités sélectionnées de {layer}.</translation>
    </message>
    <message>
      <source>Pairs added: {count}</source>
      <translation>Paires ajoutées : {count}</translation>
    </message>
    <message>
      <source>Pairs added from {layer}: {count}</source>
      <translation>Paires ajoutées depuis {layer} : {count}</translation>
    </message>
    <message>
      <source>Truly in {crs}</source>
      <translation>Réellement en {crs}</translation>
    </message>
    <message>
      <source>Raw coordinates</source>
      <translation>Coordonnées brutes</translation>
    </message>
    <message>
      <source>Move layers by pairs</source>
      <translation>Caler des couches par paires</translation>
    </message>
    <message>
      <source>Only vector layers and raster files can be moved, and not: {layers}.</source>
      <translation>On ne peut caler que des couches vectorielles et des fichiers raster, et non : {layers}.</translation>
    </message>
    <message>
      <source>The selected layers lie at the targets already, so the earlier ones stay.</source>
      <translation>Les couches sélectionnées sont déjà sur les cibles ; les précédentes sont donc conservées.</translation>
    </message>
    <message>
      <source>To move them instead, choose “Take the selected layers” under “Layers”.</source>
      <translation>Pour les caler à la place, choisissez « Prendre les couches sélectionnées » sous « Couches ».</translation>
    </message>
    <message>
      <source>The earlier pairs stay with their layers. Select those to get them back.</source>
      <translation>Les paires précédentes restent avec leurs couches. Sélectionnez celles-ci pour les retrouver.</translation>
    </message>
    <message>
      <source>A pair starts with a click in the panel's own view.</source>
      <translation>Une paire commence par un clic dans la vue du panneau.</translation>
    </message>
    <message>
      <source>First click the point in the panel's view, or select one pair.</source>
      <translation>Cliquez d'abord sur le point dans la vue du panneau, ou sélectionnez une paire.</translation>
    </message>
    <message>
      <source>Take the selected layers</source>
      <translation>Prendre les couches sélectionnées</translation>
    </message>
    <message>
      <source>From DXF to DXF needs the Python package ezdxf. Install it now?

These packages will be downloaded from the Python Package Index (PyPI), or from the index that pip is configured to use:
{packages}

They go into your QGIS profile, and QGIS's own packages stay as they are:
{folder}</source>
      <translation>De DXF à DXF, il faut le paquet Python ezdxf. L'installer maintenant ?

Ces paquets seront téléchargés depuis le Python Package Index (PyPI), ou depuis l'index configuré pour pip :
{packages}

Ils iront dans votre profil QGIS, et les paquets de QGIS resteront inchangés :
{folder}</translation>
    </message>
    <message>
      <source>Install</source>
      <translation>Installer</translation>
    </message>
    <message>
      <source>Not now</source>
      <translation>Pas maintenant</translation>
    </message>
    <message>
      <source>Pairs loaded: {count}</source>
      <translation>Paires chargées : {count}</translation>
    </message>
    <message>
      <source>The format knows no check points, so they are saved as switched off.</source>
      <translation>Le format ne connaît pas les points de contrôle ; ils sont donc enregistrés comme désactivés.</translation>
    </message>
    <message>
      <source>Saved: {path}</source>
      <translation>Enregistré : {path}</translation>
    </message>
    <message>
      <source>No fit yet</source>
      <translation>Pas encore d'ajustement</translation>
    </message>
    <message>
      <source>These layers have other pairs of their own, which are not used now: {layers}.</source>
      <translation>Ces couches ont leurs propres paires, qui ne sont pas utilisées ici : {layers}.</translation>
    </message>
    <message>
      <source>In use</source>
      <translation>Utilisée</translation>
    </message>
    <message>
      <source>Start from the present fit</source>
      <translation>Partir de l'ajustement actuel</translation>
    </message>
    <message>
      <source>the panel's table of pairs</source>
      <translation>le tableau des paires du panneau</translation>
    </message>
    <message>
      <source>Layers</source>
      <translation>Couches</translation>
    </message>
    <message>
      <source>A layer has changed while it was being moved. Apply again.</source>
      <translation>Une couche a changé pendant son déplacement. Appliquez de nouveau.</translation>
    </message>
    <message>
      <source>These layers have raw coordinates that cannot be in {crs}, as the others are: {layers}. The same pairs cannot place both kinds, so move them separately.</source>
      <translation>Ces couches ont des coordonnées brutes qui ne peuvent pas être en {crs}, comme celles des autres : {layers}. Les mêmes paires ne peuvent pas placer les deux sortes ; calez-les séparément.</translation>
    </message>
    <message>
      <source>The layers are taken to be truly in {crs}, but their targets are far away. Confirm that CRS or choose “Raw coordinates”, with the button under the source view.</source>
      <translation>Les couches sont supposées être réellement en {crs}, mais leurs cibles sont lointaines. Confirmez ce SCR ou choisissez « Coordonnées brutes », avec le bouton sous la vue source.</translation>
    </message>
    <message>
      <source>shift only</source>
      <translation>décalage seul</translation>
    </message>
    <message>
      <source>shift and rotate</source>
      <translation>décalage et rotation</translation>
    </message>
    <message>
      <source>shift, rotate, scale</source>
      <translation>décalage, rotation, échelle</translation>
    </message>
    <message>
      <source>stretch and shear</source>
      <translation>étirement et cisaillement</translation>
    </message>
    <message>
      <source>oblique photo</source>
      <translation>photo oblique</translation>
    </message>
    <message>
      <source>gentle bend</source>
      <translation>légère courbure</translation>
    </message>
    <message>
      <source>stronger bend</source>
      <translation>courbure plus forte</translation>
    </message>
    <message>
      <source>rubber sheet</source>
      <translation>déformation élastique</translation>
    </message>
    <message>
      <source>For data that is only offset, and has the right size and direction.</source>
      <translation>Pour des données seulement décalées, dont la taille et l’orientation sont justes.</translation>
    </message>
    <message>
      <source>For surveys and drawings whose distances must not change.</source>
      <translation>Pour les levés et les dessins dont les distances ne doivent pas changer.</translation>
    </message>
    <message>
      <source>The usual choice for drawings, site grids and scans. Shapes are kept.</source>
      <translation>Le choix habituel pour les dessins, les repères locaux et les scans. Les formes sont conservées.</translation>
    </message>
    <message>
      <source>For screenshots and scans that are north up, and are to stay so.</source>
      <translation>Pour les captures d’écran et les scans orientés au nord, qui doivent le rester.</translation>
    </message>
    <message>
      <source>For north-up images whose pixels are not square.</source>
      <translation>Pour les images orientées au nord dont les pixels ne sont pas carrés.</translation>
    </message>
    <message>
      <source>For a sheet that has shrunk differently along its own two axes.</source>
      <translation>Pour une feuille qui a rétréci différemment selon ses deux axes.</translation>
    </message>
    <message>
      <source>For scales that differ between the map's east and north.</source>
      <translation>Pour des échelles qui diffèrent entre l’est et le nord de la carte.</translation>
    </message>
    <message>
      <source>For scans that are stretched or skewed. Parallel lines stay parallel.</source>
      <translation>Pour les scans étirés ou de biais. Les lignes parallèles restent parallèles.</translation>
    </message>
    <message>
      <source>For a photo of a plan or of flat ground that was taken at an angle.</source>
      <translation>Pour la photo d’un plan ou d’un terrain plat prise en biais.</translation>
    </message>
    <message>
      <source>For a warped sheet, or a map in an unknown projection. Put pairs along all edges.</source>
      <translation>Pour une feuille déformée ou une carte de projection inconnue. Placez des paires le long de tous les bords.</translation>
    </message>
    <message>
      <source>For a sheet that is bent in several directions. It is unreliable outside the pairs.</source>
      <translation>Pour une feuille déformée dans plusieurs directions. Il n’est pas fiable en dehors des paires.</translation>
    </message>
    <message>
      <source>For old maps and local distortions. Every pair lands exactly on its target, even a wrong one.</source>
      <translation>Pour les cartes anciennes et les déformations locales. Chaque paire tombe exactement sur sa cible, même si elle est fausse.</translation>
    </message>
    <message>
      <source>This combination is set under “More options”.</source>
      <translation>Cette combinaison se règle sous « Autres options ».</translation>
    </message>
    <message>
      <source>1 pair</source>
      <translation>1 paire</translation>
    </message>
    <message>
      <source>{count} pairs</source>
      <translation>{count} paires</translation>
    </message>
    <message>
      <source>Moved layers</source>
      <translation>Couches transformées</translation>
    </message>
    <message>
      <source>{path} was written, but QGIS cannot open it.</source>
      <translation>{path} a été écrit, mais QGIS ne peut pas l'ouvrir.</translation>
    </message>
    <message>
      <source>{path} is no full path. Choose a file or a folder.</source>
      <translation>{path} n'est pas un chemin complet. Choisissez un fichier ou un dossier.</translation>
    </message>
    <message>
      <source>The panel fits in 2D, and leaves the heights out. “Fit Helmert” uses them.</source>
      <translation>Le panneau ajuste en 2D et ignore les altitudes. « Ajuster une transformation de Helmert » les utilise.</translation>
    </message>
    <message>
      <source>There is no file {path}. Choose another.</source>
      <translation>Le fichier {path} n'existe pas. Choisissez-en un autre.</translation>
    </message>
    <message>
      <source>Nothing matched in the map's present view either. Zoom to the site.</source>
      <translation>Rien ne concorde non plus dans la vue actuelle de la carte. Zoomez sur le site.</translation>
    </message>
    <message>
      <source>It has no features where your pairs put the layers. Check the pairs, or choose another layer with the arrow beside the button.</source>
      <translation>Elle n'a aucune entité là où vos paires placent les couches. Vérifiez les paires, ou choisissez une autre couche avec la flèche à côté du bouton.</translation>
    </message>
    <message>
      <source>At best, {first} of {count} points agree, with an RMSE of {rms} target units, which could be chance.</source>
      <translation>Au mieux, {first} points sur {count} concordent, avec un RMSE de {rms} unités cibles, ce qui peut être dû au hasard.</translation>
    </message>
    <message>
      <source>At best, {first} of {count} outlines agree, with an RMSE of {rms} target units, which could be chance.</source>
      <translation>Au mieux, {first} contours sur {count} concordent, avec un RMSE de {rms} unités cibles, ce qui peut être dû au hasard.</translation>
    </message>
    <message>
      <source>Nothing in it resembles the layers to move.</source>
      <translation>Rien n'y ressemble aux couches à caler.</translation>
    </message>
    <message>
      <source>The match is ambiguous: {first} points agree in one position, and {second} in another.</source>
      <translation>L'appariement est ambigu : {first} points concordent dans une position, et {second} dans une autre.</translation>
    </message>
    <message>
      <source>The match is ambiguous: {first} outlines agree in one position, and {second} in another.</source>
      <translation>L'appariement est ambigu : {first} contours concordent dans une position, et {second} dans une autre.</translation>
    </message>
    <message>
      <source>Matching needs at least {least} different points on each side, and one has {count}.</source>
      <translation>L'appariement demande au moins {least} points distincts de chaque côté, et l'un en a {count}.</translation>
    </message>
    <message>
      <source>Click the pairs yourself.</source>
      <translation>Cliquez vous-même sur les paires.</translation>
    </message>
    <message>
      <source>Check your pairs, add one in another corner, and try again.</source>
      <translation>Vérifiez vos paires, ajoutez-en une dans un autre coin, puis réessayez.</translation>
    </message>
    <message>
      <source>Click two pairs that lie far apart, and try again.</source>
      <translation>Cliquez sur deux paires éloignées l'une de l'autre, puis réessayez.</translation>
    </message>
    <message>
      <source>The arrow beside the button offers other layers and a tolerance.</source>
      <translation>La flèche à côté du bouton propose d'autres couches et une tolérance.</translation>
    </message>
    <message>
      <source>No feature is selected. Select the features to move, or switch off “Selected features only”.</source>
      <translation>Aucune entité n'est sélectionnée. Sélectionnez les entités à déplacer ou désactivez « Entités sélectionnées seules ».</translation>
    </message>
    <message>
      <source>These layers have no selected features, and are left out: {layers}.</source>
      <translation>Ces couches n'ont aucune entité sélectionnée et sont ignorées : {layers}.</translation>
    </message>
    <message>
      <source>This failed unexpectedly. QGIS's log has the details.</source>
      <translation>Échec inattendu. Les détails sont dans le journal de QGIS.</translation>
    </message>
    <message>
      <source>“{text}” is not clearly a position. Give x and y, as in 500123.45 5400678.9, or longitude and latitude, as in 9.18E 48.78N.</source>
      <translation>« {text} » n'est pas clairement une position. Donnez x et y, comme 500123.45 5400678.9, ou la longitude et la latitude, comme 9.18E 48.78N.</translation>
    </message>
    <message>
      <source>Longitude and latitude need a CRS with a datum. Choose one beside the line.</source>
      <translation>La longitude et la latitude demandent un SCR doté d'un datum. Choisissez-en un à côté de la ligne.</translation>
    </message>
    <message>
      <source>“{text}” is no longitude and latitude. Give the longitude first; for other coordinates, choose their CRS beside the line.</source>
      <translation>« {text} » n'est pas une longitude et une latitude. Donnez d'abord la longitude ; pour d'autres coordonnées, choisissez leur SCR à côté de la ligne.</translation>
    </message>
    <message>
      <source>The CRS of typed targets is chosen beside the line.</source>
      <translation>Le SCR des cibles saisies se choisit à côté de la ligne.</translation>
    </message>
    <message>
      <source>Read as longitude {x} and latitude {y} in {crs}.</source>
      <translation>Lu comme longitude {x} et latitude {y} en {crs}.</translation>
    </message>
    <message>
      <source>This position cannot be converted from {start} to {end}. Check the numbers, and the CRS beside the line.</source>
      <translation>Cette position ne peut pas être convertie de {start} vers {end}. Vérifiez les nombres et le SCR à côté de la ligne.</translation>
    </message>
    <message>
      <source>This target is about {distance} km from everything else on the map. Are its numbers right, and are they in the CRS that is chosen beside the line?</source>
      <translation>Cette cible est à environ {distance} km de tout le reste de la carte. Ses nombres sont-ils justes, et sont-ils dans le SCR choisi à côté de la ligne ?</translation>
    </message>
    <message>
      <source>Pairs: {ids}.</source>
      <translation>Paires : {ids}.</translation>
    </message>
    <message>
      <source>A typed target lies far outside the area of use of {crs}. Are its numbers right, and are they in the CRS that is chosen beside the line?</source>
      <translation>Une cible saisie se trouve loin du domaine d'utilisation de {crs}. Ses nombres sont-ils justes, et sont-ils dans le SCR choisi à côté de la ligne ?</translation>
    </message>
    <message>
      <source>QGIS has no datum shift from {start} to {end} here, so typed targets were converted without one (“ballpark”) and may be hundreds of metres off. Choose a transformation in the project's properties or install its grid, and type them again.</source>
      <translation>QGIS n'a ici aucun changement de datum de {start} vers {end} ; les cibles saisies ont donc été converties sans (« ballpark ») et peuvent être fausses de centaines de mètres. Choisissez une transformation dans les propriétés du projet ou installez sa grille, puis saisissez-les de nouveau.</translation>
    </message>
    <message>
      <source>Choose the layers to move, under “Layers” above.</source>
      <translation>Choisissez les couches à caler, sous « Couches » ci-dessus.</translation>
    </message>
    <message>
      <source>Now click or type its target. The dotted ring is only a rough guess. Esc drops it.</source>
      <translation>Cliquez sur sa cible, ou saisissez-la. L'anneau pointillé n'est qu'une estimation. Échap l'abandonne.</translation>
    </message>
    <message>
      <source>Now click its target near the dotted ring, or type it. Esc drops it.</source>
      <translation>Cliquez sur sa cible près de l'anneau pointillé, ou saisissez-la. Échap l'abandonne.</translation>
    </message>
    <message>
      <source>Now click where it belongs on the main map, or type that. Esc drops it.</source>
      <translation>Cliquez sur sa cible dans la carte principale, ou saisissez-la. Échap l'abandonne.</translation>
    </message>
    <message>
      <source>Now click the same point on the main map, or type it. Esc drops it.</source>
      <translation>Cliquez sur le même point de la carte principale, ou saisissez-le. Échap l'abandonne.</translation>
    </message>
    <message>
      <source>On the main map, click a point to move, then where it belongs.</source>
      <translation>Sur la carte principale, cliquez sur un point à déplacer, puis sur sa cible.</translation>
    </message>
    <message>
      <source>Click a point in this view, then the same point on the main map.</source>
      <translation>Cliquez sur un point de cette vue, puis sur le même point de la carte principale.</translation>
    </message>
    <message>
      <source>Or try “Find pairs”.</source>
      <translation>Ou essayez « Trouver des paires ».</translation>
    </message>
    <message>
      <source>A pair near the blue ring would help most.</source>
      <translation>Une paire près de l'anneau bleu aiderait le plus.</translation>
    </message>
    <message>
      <source>Layers to move</source>
      <translation>Couches à caler</translation>
    </message>
    <message>
      <source>The moved layers will be in {crs}.</source>
      <translation>Les couches transformées seront en {crs}.</translation>
    </message>
    <message>
      <source>The pairs in this project are damaged, or come from a later release. Making a new pair replaces them.</source>
      <translation>Les paires de ce projet sont endommagées ou viennent d'une version plus récente. Une nouvelle paire les remplace.</translation>
    </message>
    <message>
      <source>Pick on the main map</source>
      <translation>Pointer sur la carte principale</translation>
    </message>
    <message>
      <source>Zoom to the layers</source>
      <translation>Zoomer sur les couches</translation>
    </message>
    <message>
      <source>Undo</source>
      <translation>Annuler</translation>
    </message>
    <message>
      <source>Redo</source>
      <translation>Rétablir</translation>
    </message>
    <message>
      <source>Match the layers to move with a vector layer of the map</source>
      <translation>Apparier les couches à caler avec une couche vecteur de la carte</translation>
    </message>
    <message>
      <source>Choose the layer and the options…</source>
      <translation>Choisir la couche et les options…</translation>
    </message>
    <message>
      <source>Load and save</source>
      <translation>Charger et enregistrer</translation>
    </message>
    <message>
      <source>Preview</source>
      <translation>Aperçu</translation>
    </message>
    <message>
      <source>Help</source>
      <translation>Aide</translation>
    </message>
    <message>
      <source>Load pairs from a file…</source>
      <translation>Charger les paires d'un fichier…</translation>
    </message>
    <message>
      <source>Load pairs from two layers</source>
      <translation>Charger les paires de deux couches</translation>
    </message>
    <message>
      <source>Save pairs for the georeferencer…</source>
      <translation>Enregistrer les paires pour le géoréférenceur…</translation>
    </message>
    <message>
      <source>Save transformation…</source>
      <translation>Enregistrer la transformation…</translation>
    </message>
    <message>
      <source>Start over with the selected layers</source>
      <translation>Recommencer avec les couches sélectionnées</translation>
    </message>
    <message>
      <source>Use the applied pairs again</source>
      <translation>Réutiliser les paires appliquées</translation>
    </message>
    <message>
      <source>Zoom to pair</source>
      <translation>Zoomer sur la paire</translation>
    </message>
    <message>
      <source>Delete pair</source>
      <translation>Supprimer la paire</translation>
    </message>
    <message>
      <source>Paste target</source>
      <translation>Coller la cible</translation>
    </message>
    <message>
      <source>File…</source>
      <translation>Fichier…</translation>
    </message>
    <message>
      <source>Folder…</source>
      <translation>Dossier…</translation>
    </message>
    <message>
      <source>Where the moved layers go</source>
      <translation>Destination des couches transformées</translation>
    </message>
    <message>
      <source>Cancel</source>
      <translation>Interrompre</translation>
    </message>
    <message>
      <source>Where to show the source view</source>
      <translation>Emplacement de la vue source</translation>
    </message>
    <message>
      <source>In the panel</source>
      <translation>Dans le panneau</translation>
    </message>
    <message>
      <source>Beside the map</source>
      <translation>À côté de la carte</translation>
    </message>
    <message>
      <source>In its own window</source>
      <translation>Dans sa propre fenêtre</translation>
    </message>
    <message>
      <source>Opacity of the preview</source>
      <translation>Opacité de l'aperçu</translation>
    </message>
    <message>
      <source>Edit in place</source>
      <translation>Éditer sur place</translation>
    </message>
    <message>
      <source>Changes the layers themselves instead of making copies. QGIS can undo that.</source>
      <translation>Modifie les couches elles-mêmes au lieu d'en faire des copies. QGIS peut l'annuler.</translation>
    </message>
    <message>
      <source>Selected features only</source>
      <translation>Entités sélectionnées seules</translation>
    </message>
    <message>
      <source>More options</source>
      <translation>Autres options</translation>
    </message>
    <message>
      <source>Base model</source>
      <translation>Modèle de base</translation>
    </message>
    <message>
      <source>How the coordinates of the layers to move are read</source>
      <translation>Comment sont lues les coordonnées des couches à caler</translation>
    </message>
    <message>
      <source>CRS of typed targets</source>
      <translation>SCR des cibles saisies</translation>
    </message>
    <message>
      <source>Type a target: x y, or longitude latitude</source>
      <translation>Saisir une cible : x y, ou longitude latitude</translation>
    </message>
    <message>
      <source>Apply</source>
      <translation>Appliquer</translation>
    </message>
    <message>
      <source>Show more remarks ({count})</source>
      <translation>Afficher d’autres remarques ({count})</translation>
    </message>
    <message>
      <source>The residuals are being distributed.</source>
      <translation>La répartition des résidus est en cours.</translation>
    </message>
    <message>
      <source>This model needs one pair, and further ones to check it.</source>
      <translation>Ce modèle demande une paire, et d'autres pour le contrôler.</translation>
    </message>
    <message>
      <source>This model needs at least {count} pairs, and further ones to check it. Spread them widely.</source>
      <translation>Ce modèle demande au moins {count} paires, et d'autres pour le contrôler. Répartissez-les largement.</translation>
    </message>
    <message>
      <source>Points used: {count}, leave-one-out RMSE {rmse}.</source>
      <translation>Points utilisés : {count}, EMQ de validation croisée {rmse}.</translation>
    </message>
    <message>
      <source>Switch to {model}</source>
      <translation>Passer à {model}</translation>
    </message>
    <message>
      <source>Where the point belongs, in the project's CRS. Double-click to edit it.</source>
      <translation>L’endroit où le point doit aller, dans le SCR du projet. Double-cliquez pour le modifier.</translation>
    </message>
    <message>
      <source>Where the point is in the source view. Double-click to edit it.</source>
      <translation>La position du point dans la vue source. Double-cliquez pour la modifier.</translation>
    </message>
    <message>
      <source>The pair's name on both maps. Untick it to leave the pair out.</source>
      <translation>Le nom de la paire sur les deux cartes. Décochez-le pour écarter la paire.</translation>
    </message>
    <message>
      <source>Whether the pair is used in the fit, only checks it, or is suspect.</source>
      <translation>Indique si la paire sert à l’ajustement, ne fait que le contrôler, ou est suspecte.</translation>
    </message>
    <message>
      <source>The distance between the moved source point and its target.</source>
      <translation>La distance entre le point source transformé et sa cible.</translation>
    </message>
    <message>
      <source>The test statistic divided by its critical value. Above 1, the pair is suspect.</source>
      <translation>La statistique de test divisée par sa valeur critique. Au-dessus de 1, la paire est suspecte.</translation>
    </message>
    <message>
      <source>By how much the target is missed if this pair is left out of the fit.</source>
      <translation>De combien la cible est manquée si cette paire est écartée de l’ajustement.</translation>
    </message>
    <message>
      <source>Leave-one-out</source>
      <translation>Validation croisée</translation>
    </message>
    <message>
      <source>Pairs</source>
      <translation>Paires</translation>
    </message>
  </context>
</TS>
