<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="fr">
  <!-- Model-translated: written by a language model, and not reviewed by a person. -->
  <context>
    <name>Helmert</name>
    <message>
      <source>These adjusted points have no height, and were moved as if at the others' median height: {points}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>ellipses</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Adjusted points</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>RMSE {rmse}, largest residual {largest}, σ₀ {sigma0}, points used {count}, redundancy {redundancy}</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>RMSE of the check points</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The global test passed: the residuals agree with the given precisions.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Residuals</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Residual arrows</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>{parameter} lists IDs that are unknown or could mean several points: {ids}. Use the IDs of the layers, separated by commas, such as: {known}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>{parameter} lists points that have no partner, and so no residual: {ids}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The two layers share no ID. The source has {source}; the target has {target}. Check the ID fields.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>It is not clear which field of “{layer}” holds the points' IDs. Set {parameter} to one of: {fields}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Pairs matched by “{source}” and “{target}”: {count}</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Matched although spelled differently: {pairs}</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Repeated with the same coordinates, and counted once: {ids}</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>“{layer}”: these points found no partner: {points}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The field that says which points belong together. Left out, it is found by its name, such as id, point_no, Punktnummer or numéro.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Source points</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The control points in the system that you come from, such as a site grid: a point layer, a table with coordinate columns, or a coordinate list.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Target points</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The same points in the system that you want to reach, in any order.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Source ID field</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Target ID field</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Model</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The similarity shifts, turns and scales, and keeps every shape. Choose another only for a reason; “Compare models” shows whether there is one.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>A field of the source points. A point twice as precise has four times the weight.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Weight field</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Flag suspects and keep them</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Data snooping: reject the worst, refit, repeat</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Huber: weaken large residuals</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>High breakdown: find the consensus</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Blunders (robust method)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Data snooping suits a few blunders, and high breakdown up to 45% of them. Huber keeps every point, with less weight where its residual is large.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Excluded points</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>IDs, separated by commas, of points that get a residual but no say.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Check points</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>IDs, separated by commas, of points that test the fit without taking part in it.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Automatic</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Heights from this field replace the geometry's Z.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Dimension</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Automatic is 3D if both layers have heights that are not all zero. The last two treat plan and height apart, as a GNSS site calibration does.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Source height field</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Target height field</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Plan-only points</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>IDs, separated by commas, of points that control only x and y.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Height-only points</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>IDs, separated by commas, of points that control only z.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Known scale of the rigid model</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Target units for one source unit, such as 0.3048 from feet to metres.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Mirrored</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>One system is left-handed, for instance because its x points north and its y east.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Layer coordinates fits the numbers as they stand. Geocentric fits a datum shift between two ellipsoids. Automatic is layer coordinates unless a layer is in degrees.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Convert target points to</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The target points are reprojected to this CRS before the fit.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>False alarm rate</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The chance that any point of a clean set is flagged, however many there are.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Layer coordinates</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Geocentric (datum shift)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Space</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>All solvers find the same solution. The others serve as a check on the first.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Solver</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Direct</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Iterative (Köchle, Späth)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Linearised</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The factor on the arrows' length. 0 chooses a round one that shows well.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Arrow exaggeration</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Source</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Target</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>For every coordinate that no field or file covers; 0 is exact. In the layer's units, or in metres for a layer in degrees.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Overrides the number. Where the field is empty, the number counts.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>field with the standard deviation of {axis}</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>field with the covariance of {a} and {b}</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>In squared units. Where the field is empty, it is 0.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>standard deviation</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>standard deviation of heights</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Left out, heights are as precise as x and y.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>covariance matrix file</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The full matrix of a network adjustment, singular or not, with labels such as P7:x or in the order of the features. It overrides the fields and numbers.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Points used</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Outliers</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Redundancy</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>RMSE</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Standard deviation of unit weight σ₀</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Largest residual</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Scale</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>A point at each target, with its residual and its test.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>An exaggerated line from each transformed source point towards its target.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Report</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>HTML files</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The verdict, a plot, the parameters and the tests, ready to print.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>PROJ string</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>“{layer}”: the standard deviation in “{field}” is negative or infinite at: {points}. Correct it.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>“{layer}”: a coordinate has no standard deviation, and so counts as exact, at: {points}. If it is not, fill the field or give the number.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>{parameter} has no row with the label {labels}. Add it to the matrix, or remove the point from the layer.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The free bearing is beyond a full circle at: {points}. Check the angle unit.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The known scale (FIXED_SCALE) is ignored, since the model is not the rigid one.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Source and target have the very same coordinates. Check that they are two different layers.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>A geocentric fit is 3D and cannot treat heights apart. Set the dimension to automatic, or convert the target points to a projected CRS (TARGET_CRS).</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>“{layer}” has no heights, so it is taken at height 0.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Heights are missing or not used, so both layers are taken at height 0 on their ellipsoids. The transformation is good for positions, not for heights.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>“{layer}” has no heights, or only zeros, so the fit is 2D.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The chosen dimension needs heights, and “{layer}” has none. Choose its height field, or fit in 2D.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>These points have no height and control the plan only: {points}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>“{layer}”: the height is exactly 0 at {points}, far from the others. If that means “no height”, list them as plan-only points (PLAN_IDS).</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>“{layer}” is in {unit}, but its CRS has no unit for heights, so they are taken as metres. If they are not, convert them first.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>“{layer}”: these points lie outside what its CRS can describe: {points}. Check the CRS and the order of x and y.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The geocentric fit has a scale of {scale}, which no datum shift has: a layer's CRS is wrong, or a point is grossly wrong. Assign the true CRS or choose a robust method; for site coordinates, set the space to layer coordinates.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The target points have no CRS, so they are taken to be in {crs}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>A geocentric fit needs a CRS with a datum on both layers, and “{layer}” has none. Assign its CRS, or fit in layer coordinates.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>A layer is in degrees and is fitted as it stands. Degrees of longitude and latitude differ in length, so unless its CRS is a mistake, set the space to automatic.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>“{layer}” is reprojected to {crs}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>“{layer}” claims to be in degrees, but its points spread just like the other layer's, so they are probably site coordinates. Remove its CRS, or set the space to layer coordinates.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>“{layer}” reaches beyond one UTM zone, whose distortion will show in the residuals. Reproject it to a CRS that suits its area.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Apply transformation</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>apply,move,vector,CAD,cadastre,residual distribution,rubber sheeting</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Moves a vector layer by a transformation file, forwards or backwards. Every feature and attribute is kept, with Z, M and curves; invalid geometries pass through as they are.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>In a distorted old network, distribute the residuals so that the control points land on their targets. Multiquadric is a good first choice; that parameter's help compares the methods.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Example: choose a drawing in the site grid and the file from “Fit Helmert”, and run.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Adds sig_x, sig_y and, in 3D, sig_z: what the parameters' uncertainty does to each feature at its worst vertex.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Input layer</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Any vector layer.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Add standard deviations</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Transformed</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The moved layer, in the CRS where the transformation ends.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Features moved: {count}</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>“{layer}” has no geometry. Make points of it first, with “Import coordinate list”.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>This transformation does not keep circles. Arcs stay arcs through their moved points, and are approximate between them; segmentise them first if that matters.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The transformation is 3D, but “{layer}” has 2D features. They are taken at height 0 and stay 2D; if the systems are tilted, give them their heights first.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The standard deviations are in: {fields}</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Only {found} of the {count} features of “{layer}” could be read. Repair or restore the file.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Editing in place cannot add fields. Switch off ADD_SIGMA, or write a new layer.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Editing in place does not change the layer's CRS. The moved coordinates are in {crs}: assign that to the layer.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Cancelled with only some features moved. Undo the edit.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Apply transformation to raster</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>apply,raster,scan,plan,height model,DEM,warp</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Moves a raster by a transformation file. Only its georeferencing changes, and every pixel is kept. North up, distributed residuals and a change of CRS or datum resample it instead.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Example: digitise points on a scanned plan as QGIS shows it (x = column, y = −row), fit them to their map coordinates, and apply the result to the scan.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Nearest neighbour</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Bilinear</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Cubic</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Cubic spline</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Lanczos</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Average</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Mode</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Nearest neighbour keeps classes; bilinear suits heights, cubic images.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Input raster</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>A raster file, georeferenced or not.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The band holds heights</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Transform a height model's values too. A tilt that shifts its pixels is refused.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>North up</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Resample to a grid along the axes, for software that cannot show a rotated raster.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Resampling</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The moved raster. A GeoTIFF keeps everything.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The input is not a raster that GDAL reads. Save it as a GeoTIFF first.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Combine or invert transformations</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>combine,chain,concatenate,invert,inverse</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Makes one transformation of two that follow each other, or inverts one. The second must start in the CRS where the first ends. Their precisions are carried along, as independent of each other.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Example: drawing to site grid, then site grid to map, gives drawing to map.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Use this transformation backwards, from its target to its source.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>First transformation</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Invert the first</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Second transformation</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Invert the second</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>One transformation has no covariance, and counts as exact in the result's.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>One transformation is geocentric and the other is in layer coordinates, so no single matrix holds both. Apply them one after the other.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Only one of the two names the CRS where they meet, {crs}, so that could not be checked. Check their order and direction.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The CRSs do not meet: the first transformation ends in {end}, and the second starts from {start}. Check their order, or invert one.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Compare models</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>compare,model choice,leave one out,cross-validation</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Fits every model to the same points. More parameters always lower the RMSE, so look at the leave-one-out error: how far each point is missed by a fit without it.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The best model is the simplest that is not significantly worse than any other. One blunder can hide the differences, so exclude it or choose a robust method.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Example: a scanned plan may have shrunk more along one axis. See whether it has.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>One row for each model.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Model comparison</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Best model</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Left out of every model as blunders: {points}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>RMSE {rmse}, leave-one-out error {error}</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>A geocentric transformation needs a source and a target CRS, each with a datum. Give both (SOURCE_CRS, TARGET_CRS), or set the space to layer coordinates.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>There is no reprojection from {start} to {end}. Assign the layer its true CRS, or take its coordinates as they stand.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Reprojecting from {start} to {end} changes the datum by QGIS's own choice of transformation, which may be metres off. Heights are not converted.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Some coordinates cannot be reprojected from {start} to {end}. Check that the layer's CRS is the true one.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The transformation file names a CRS that QGIS does not know: {name}. Correct it in the file, or make the file again.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>“{layer}” claims to be in degrees, as every GeoJSON file does, but holds larger numbers. It counts as having no CRS.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>This step needs the Python package pyproj. Install python3-pyproj with your package manager or the OSGeo4W installer, then restart QGIS.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>PROJ cannot use this: {cause}. Check the CRS or the definition.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Define transformation from parameters</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>define,published parameters,towgs84,EPSG,PROJ,Molodensky-Badekas</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Makes a transformation file from published parameters, a PROJ string or the code of an EPSG operation. Give either the definition or the numbers.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The two rotation conventions differ in the angles' signs, and the wrong one misplaces points by metres. Take the one that the publisher states.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Example: the definition EPSG:1314 gives the datum shift from OSGB36 to WGS 84.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Translation</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>In metres.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Rotation</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>In arc seconds.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Definition</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>A PROJ helmert, molobadekas or affine string, a +towgs84= list, or an operation's code such as EPSG:1314.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Scale difference (ppm)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The scale less 1, in millionths.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Rotation convention</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Position vector</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Coordinate frame</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Position vector turns the point, as +towgs84 does; coordinate frame the axes.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Source CRS</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The CRS that the transformation starts from.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Target CRS</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The CRS that the transformation leads to.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Exact rotation</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>A true rotation, as with PROJ's +exact. Published datum shifts mostly mean the small-angle form instead.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Automatic is geocentric for a 3D Helmert between two CRSs.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The definition is meant for {meant}, but {given} is on another ellipsoid. Check the CRSs and their order.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Without both CRSs, the parameters act on a layer's x, y and z as they stand. For a datum shift, give the source and the target CRS.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The angles are too large for the small-angle form, which distorts lengths by {ppm} ppm. Unless that is meant, switch on “Exact rotation” or add +exact.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>All parameters are 0, so the transformation moves nothing.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Both a definition and separate parameters are given. Empty the definition, or reset the numbers, the convention and “Exact rotation”.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>“{code}” is not the code of a known operation. Give that of a transformation, such as EPSG:1314, and not that of a CRS.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Estimate with point covariances</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Gauss-Helmert,covariance,adjustment,network,free station,error ellipse</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Like “Fit Helmert”, but with errors in both systems. You say how precise the points are: as one number, in fields, or as the full matrix of a network adjustment. Either system may be exact.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>You also get corrections to both systems, adjusted points with error ellipses, and a global test of whether the residuals agree with your precisions.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Example: the site survey is good to 3 mm and the GNSS points to 15 mm. Enter 0.003 for the source and 0.015 for the target.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>A field of the target points: the bearing along which a point may have moved, and so has no say. Leave it empty at the other points.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Every point of either layer in the target system, with its precision.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Free bearing field</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Global test passed</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Export transformation</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>export,PROJ,WKT,CRS,PostGIS,SQL,matrix,PDAL,CloudCompare,IFC,BIM,towgs84</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Writes a transformation as other software reads it: a pipeline for PROJ and GDAL, a CRS for QGIS, an expression for PostGIS, a matrix for PDAL and CloudCompare, a map conversion for IFC, or +towgs84. A format that cannot hold it is refused.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Example: export the WKT2 CRS and add it under Settings, Custom Projections. Layers with that CRS then show in place on the map, without a copy.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>PROJ pipeline</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>WKT2 CRS of the source system</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>SQL expression (PostGIS)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>4×4 matrix</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>IFC map conversion</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>For the PROJ pipeline: latitude or northing first where the CRS says so, as ogr2ogr -ct expects. Otherwise x comes first, as in QGIS.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Text files</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>All files</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Format</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The PROJ pipeline holds every transformation.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Official axis order</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Exported file</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The same text as in the log.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Exported text</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>This format cannot hold a geocentric transformation, which is not linear in map coordinates. Export the PROJ pipeline or +towgs84.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>This pipeline takes x or longitude first, but a CRS lists its axes the other way round. For ogr2ogr -ct with that CRS, switch on AUTHORITY_AXES.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>A WKT2 CRS can only hold a 2D transformation onto a projected CRS. Fit in 2D to target points that have one, or export the PROJ pipeline.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The axes have different scales, heights included, so use IFC 4.3's IfcMapConversionScaled. A plain IfcMapConversion ignores the three factors.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>+towgs84 has a meaning only for a geocentric transformation, and this one is in layer coordinates. Export the PROJ pipeline or the WKT2 CRS.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>+towgs84 leads to WGS 84, but this transformation ends in {crs}. Invert it with “Combine or invert transformations”, or export the PROJ pipeline.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>+towgs84 holds only small angles and one scale, and would misplace points by up to {error} m. Export the PROJ pipeline.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>+towgs84 is the small-angle form. Its error anywhere on the Earth's surface is at most {error} m.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>+towgs84 takes the target datum, {datum}, for WGS 84.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Fit Helmert (2D/3D)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>fit,residuals,blunder,outlier,local grid</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Finds the transformation between two coordinate systems from points that are known in both, and tests each point for a blunder. Points are matched by their IDs.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Read the verdict at the top of the report, then move your layers with “Apply transformation”. Use more points than the model needs: only the spare ones prove the result.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Example: the source is six pillars in a site grid, and the target the same pillars measured by GNSS. Choose the two layers and run.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Find a transformation</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Use a transformation</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Survey geometry</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>helmert,georeference,site calibration,datum,seven parameters,Bursa-Wolf,Procrustes,control points,similarity,affine,least squares</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>helmert,georeference,site calibration,datum,seven parameters,transform</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>survey,total station,tacheometer,geometry</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>{parameter} ({name}) is missing, cannot be opened or is not one of the allowed values. Check this parameter.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Transformation files</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>A transformation file (.json), as written by fit, estimate, define or combine.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Transformation file</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The file that “Apply transformation” and “Export transformation” read.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Degrees</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Gon</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Radians</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Angle unit</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The unit of all angles, given or shown.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>{parameter} cannot be “{value}”.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Give a number, with a point as the decimal mark.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Give a number that is not negative.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Give true or false.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Give a number from 0 to {last}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Give a known CRS, such as EPSG:25832.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Cancelled. No output was written.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Import coordinate list</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>import,CSV,text,PNEZD,koo,georeferencer,GCP,link file</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Reads points from a text file, whatever its separators, decimal marks and encoding. A file of pairs, such as the georeferencer's .points, gives two layers.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The log says which column became what. Check it, since surveyors often write x for north, and x is east here.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Example: for a PNEZD file (point, northing, easting, height), set the columns to id,y,x,z.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Coordinate lists</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Point (1234.5)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Comma (1234,5)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Text file</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>One point or one pair on each line.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>CRS</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The points' CRS; in a file of pairs, the target's.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Columns</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>What the columns hold, such as id,y,x,z, with x for east. Any other name keeps a column as an attribute, and - drops it. Left out, they are detected.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>In a file of pairs, the source's CRS.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Decimal mark</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Settles whether 1,234 is about one or about a thousand.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Encoding</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Such as cp1250. Left out, it is Unicode or else Windows-1252.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Points</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>In a file of pairs, the source points.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Target points of a file of pairs</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Asking for these reads four bare columns as pairs.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The file holds pairs. Ask for TARGET_OUTPUT to get the target points too.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>These lines have no coordinates, and got no geometry: {lines}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>These lines have no height, so their Z is NaN: {lines}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Points read: {count}</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Writing {path} failed, so nothing was kept: {cause}. Check the free space and the permissions, and that the format can hold these data.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>{found} of {count} features arrived</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The output {path} would overwrite an input or another output of this run. Choose another name.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>{path} cannot be written. Give a file name in a folder that exists.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>“{layer}”: these features have no position and were skipped: {points}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>“{layer}”: these features are not single points: {points}. Choose a point layer, or split multi-part features first.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>“{layer}” was read as: {columns}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The format “{suffix}” cannot hold this layer. Choose another, such as .gpkg.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>“{layer}” has no field “{field}”. Choose one of: {fields}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>“{layer}”, point {point}: “{text}” in the field “{field}” is not clearly a number. Write it without a unit or thousands separators.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>{role} = column {number}</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>{file}: QGIS does not know the CRS in the first line. Remove that line, or import the file with a CRS.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>“{layer}” has longitudes and latitudes but no CRS, so WGS 84 is assumed. If they are on another datum, give the points their CRS first.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The layer mixes geometry types, and QGIS shows one at a time. Add the output's file to the project to choose among them.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The layer mixes geometry types, which this format cannot hold: {types}. Write to a GeoPackage.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>A Shapefile would cut the text in the field “{field}” to 254 bytes. Write to a GeoPackage.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>curves</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>M values</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>2D features among 3D ones</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>field names of more than 10 characters</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The format “{suffix}” cannot keep these as they are: {things}. A GeoPackage can.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>A height model has one band and no palette. Switch off HEIGHTS, or extract the band.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The transformation is tilted: over the heights from {low} to {high} it shifts the ground by up to {pixels} pixels, which a raster cannot follow. Fit in 2D with an inclined plane, or move the heights as points.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The result is reprojected to {crs}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The transformation names no CRS for the result. OUTPUT_CRS assigns one.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>“{layer}” is already in the CRS where the transformation ends. Check the direction (INVERSE), or whether its CRS should be ignored (IGNORE_CRS).</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>“{layer}” has coordinates outside what the transformation's CRS can describe. Check the layer's CRS and the direction (INVERSE).</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>“{layer}” has features far outside the control points, where the transformation is unproven. Check that this is the right layer and the right direction.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>They lie where the transformation ends, so switch “Inverse” (INVERSE).</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Inverse</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Go from the target system back to the source.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>None</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Inverse distance</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Multiquadric</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Thin-plate spline</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Correlated weighted mean</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Makes control points land on their targets, with their neighbourhood following. Multiquadric is a good first choice: smooth, and bounded outside the control points. The thin-plate spline is smoothest, but grows without bound outside them. Inverse distance never overshoots, but is flat at each point. The correlated mean keeps a cluster of points from outweighing a single one. These two level off to a mean residual far outside.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Distribute residuals</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Correlation length</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>For the correlated mean: the distance, in target units, at which points correlate by ½.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Ignore the layer's CRS</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Take the coordinates as they stand. Otherwise a layer in another CRS than the transformation starts from is reprojected first.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Output CRS</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The result is reprojected to it. If the transformation names no CRS, it is assigned.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The format “{suffix}” cannot hold this raster. Choose .tif.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The format “{suffix}” may change pixel values. A .tif keeps them.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The format “{suffix}” cannot hold this georeferencing. Choose .tif, or switch on “North up”.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The raster is placed by ground control points. Warp it to a regular grid first.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The transformation is 2D, so the heights stay as they are.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The transformation is 3D. The raster is taken at height 0, and its values stay.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The raster has a palette, so it is resampled by nearest neighbour.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Near control points the raster is placed to {pixels} pixels.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The whole file was copied and moved by GDAL.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>This run used a selection, unsaved edits or a temporary layer. Save those points first.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Points and residuals</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Formula</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Parameters</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Tests</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Corrections</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Points without a partner</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Correlations of the parameters</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Arithmetic checks</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Coordinate systems</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Repeat this run</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Transformation report</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Residuals in plan, exaggerated {factor} times. Each arrow points from the transformed source point towards its target.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Shown are the worst points and a sample, {count} in all.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Residuals in height, exaggerated {factor} times. An arrow points up where the target is higher.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Map</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Residual</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The weighted residuals sum to zero (Lehmann)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The residuals exert no torque, Σ (A·x) × y = 0 (Köchle)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The rotation is orthogonal, RᵀR = I (Köchle, Lehmann)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The inverse returns the source points</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The redundancy numbers sum to the redundancy</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>target</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>source</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>x is east, y north and z up.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The formula acts on geocentric coordinates; residuals are east, north and up in metres.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>R is the rotation, m or M the scales, S the shear and F the reflection of y.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Angles turn the point counter-clockwise; in 3D the order is Rz·Ry·Rx.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>A residual is the target less the transformed source.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Parameter</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Value</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Standard deviation</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>yes</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>no</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Significant</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The translation holds at the source's origin. At the control points' centroid, where it means more, its standard deviations are {sigmas}. A significant parameter differs from none by more than chance explains.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>passed</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>failed</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Global test</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Shown are the worst {shown} of {count} points. The residual layer has them all.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Role</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Test</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>v is the residual. r is the point's share of the redundancy: near 0, the others hardly check it. A test above 1 fails. MDB is the smallest blunder that the test finds with a probability of {power}%.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Adjusted = observed + correction.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Check</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Deviation</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Result</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>This fit is unproven</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Do not use this fit before you have checked it</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The points in use agree, but read the remarks</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The points agree, and none is suspect</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The {count} control points miss their targets by {rmse} on average (RMSE), and by {largest} at most, at {point}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The independent check points miss by {rmse}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>If that is accurate enough for your work, move your layers with “Apply transformation”.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Length of residual</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Test (above 1 fails)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Outlier</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Smallest detectable blunder</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Error ellipse: major semi-axis</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Error ellipse: minor semi-axis</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Error ellipse: bearing in degrees</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Found in layer</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Leave-one-out error</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Index for MODEL</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Redundancy number</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Source correction</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Target correction</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Foot point</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Covariance</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Suspect</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Failed check point</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Centre</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Axis or normal</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Radius</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Height of a cylinder</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Length of a line</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Slope</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Downhill bearing</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Fit shape to points</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>line,plane,circle,sphere,cylinder,pipe,tank,dome,slope,best fit</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Fits a line, plane, circle, sphere or cylinder in space by the points' orthogonal distances. It needs no start values, and passes exactly through 2, 3, 3, 4 or 5 points. Five points can fit several cylinders.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Example: fit a plane to points on a ramp for its slope and downhill bearing, and give further points as probes to see how far above it they lie.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>A field that says base, side or top; empty is side. Three points on the base, three on the side and one on the top determine a cylinder.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Points on the shape.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Shape</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Each may lie in any direction.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Probe points</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Points to measure against the shape. They have no say in the fit.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Part of a cylinder</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Its outline, with its numbers.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Each point and probe with its distance and foot point. A distance is positive above a plane and outside a sphere or cylinder.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Only a cylinder has parts, so PART is ignored.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The probes' distances are in RESIDUALS. Ask for that output.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The part is not base, side or top at: {points}. Correct it.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>No point is spare, so the distances of 0 prove nothing. Add a point to check the shape.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>{name} is in degrees, and this needs lengths. Reproject to a map grid; if the numbers are site coordinates, remove the CRS.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>“{layer}”: these points have no height, though others have: {points}. Add it, or remove them.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>“{layer}” has no heights, so they count as 0.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Choose {parameter} from the fields of “{layer}”: {fields}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Intersect with a plane</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>intersection,line,plane,piercing point,edge</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Finds the point where a line meets a plane, or the line where two planes meet. Each is given by points, and fitted to them if there are more than it needs.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Example: from points on two faces of a roof, find its ridge.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>First points</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>At least two on a line, or three on a plane.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>First shape</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>What the first points lie on.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Points of a plane</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>At least three on a plane.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Intersection</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>A point or a line, with the angle at which the two meet.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The input's field “{old}” is now “{new}”.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Points from total-station readings</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>polar,direction,zenith angle,slope distance,free station,resection</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Turns directions, zenith angles and slope distances into points. The system is Cartesian: the Earth's curvature, refraction and a map grid's scale are not applied.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>With the instrument's standard deviations, each point gets its covariance in the fields sx, sy, sz, cxy, cxz and cyz.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Example: for a free station, leave the station at 0, then fit these points to the known ones with “Estimate with point covariances” and the rigid model.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Left out, it is found by its name.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Standard deviation of an angle</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Standard deviation of a distance</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Readings</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>A table with a row for each sight.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Direction field</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Zenith angle field</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Slope distance field</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The CRS of the station's coordinates, if any.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>In the angle unit.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>In the distances' unit.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The part that grows with the distance, as in 2 mm + 2 ppm.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>A sight without a distance ends on the plane through these points.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>A point for each reading.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>“{layer}” has no reading with a distance. Check the table, or give the plane that the sights end on (PLANE).</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Stake-out values</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>stake out,set out,polar,direction,zenith angle,slope distance</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Adds to each point the direction, zenith angle and slope distance at which an instrument sees it. It is the exact inverse of “Points from total-station readings”.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Example: choose the corners of a planned building, give the station and its orientation, and take the table to the field.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The points to stake out.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The points, with the fields direction, zenith and distance.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>“{layer}” has no heights, so the sights are level and the distances horizontal.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The mark that the instrument stands over.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Station x (east)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Station y (north)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Station z (height)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Orientation</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The bearing of the direction 0, clockwise from north.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Instrument height</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Above the station's mark.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Target height</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Of the prism, above its point.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Field with the target height</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The orientation is beyond a full circle. Check the angle unit (ANGLE_UNIT).</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Point from distances (trilateration)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>trilateration,arc intersection,spheres,distances</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Finds a new point from its slope distances to known points. Three distances give two solutions, the lower first; more give the least-squares one. Known points without heights are solved in the plane, where two distances give two solutions.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Example: three pillars have a field with the taped distance to a bolt. Of the two solutions, keep the one on the right side of the pillars.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Known points</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Each with its distance to the new point.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>New point</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>A point for each solution.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The known points, each with its measured less its computed distance.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>“{layer}” has no heights, so the distances count as horizontal.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Solution {number}: {place}</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>These points would do for: {models}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The memory ran out. Use fewer points, or close other programs.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>{path} could not be written: {cause}. Check the folder, its permissions and the free space, and close the file in other programs.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>“{name}” holds values that are not finite numbers. Correct them.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>“{name}” has the size {shape} instead of {expected}. Correct it.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>“{name}” cannot be “{value}”. Choose one of: {choices}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The matrix is not a rotation. Check its values.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The false alarm rate (ALPHA) is {value}. Give a probability between 0 and 1, such as 0.05.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The known scale (FIXED_SCALE) is {value}. Give a positive factor.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>{system}: these IDs are repeated with different coordinates: {ids}. Rename or remove one of each.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Height-only points (HEIGHT_IDS) need a fit with heights, and this one is 2D. Give both layers heights, or empty the list.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>These points are listed as height-only, but are plan-only or have no height: {points}. Take them off one list, or give them a height.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The weight is missing or not positive at: {points}. Give each a positive weight; to leave a point out, list it in EXCLUDE_IDS.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>{system}: a coordinate is missing or not finite at: {points}. Correct or remove these.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Too few control points: this model needs at least {needed} pairs and has {count} ({points}). Add points or choose a simpler model.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The points control too few coordinates for the model's {needed} parameters. Add points with both plan and height, or choose a simpler model or dimension.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>{system}: the control points coincide ({points}). Check the coordinates, and use points that lie apart.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>{system}: the control points are collinear ({points}): on one line, they leave the model undetermined across it. Add a point off the line.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>{system}: the control points are coplanar ({points}): in one plane, they leave the model undetermined across it. Add a point off the plane.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The points ({points}) leave a parameter of this model undetermined, for instance the scale across flat points. Spread them better or choose a simpler model.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The best fit shrinks the points to nothing in some direction, so the two layers do not show the same figure. Check the IDs and the coordinates.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The two systems are not mirror images of each other. Switch off “Mirrored” (MIRROR).</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Only a mirrored matrix fits. Switch on “Mirrored” (MIRROR).</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The two systems are mirror images of each other. {cause} Correct the layer, or switch on “Mirrored” (MIRROR).</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The solver did not converge, so there is no result. Look for swapped IDs and gross errors, or try the default solver or a simpler model.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>No precision is given, so both systems would be exact. Give a standard deviation (SOURCE_SIGMA or TARGET_SIGMA), fields or a covariance file, or use “Fit Helmert”.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>These points are exact in both systems, at least in one direction: {points}. Give them a standard deviation for every coordinate in one system.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>{system}: the variance is {value}. Give 0 or a positive number.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>A full covariance matrix for {count} points is above the limit of {limit}. Give the precisions in fields, or use a matrix of the control points alone.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>{system}: the covariance matrix is {shape}, but {count} points need the size {expected}. Give one row for each coordinate of each feature, or label the rows.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>{system}: the covariances are not positive semi-definite at: {points}. They imply a correlation beyond ±1; check their values and units.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>{system}: the covariance matrix is not positive semi-definite: its cell {cell} is {value}, a negative variance or a correlation beyond ±1. Correct it.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>{system}: the covariance matrix is not symmetric: its cell {cell} is {value}, unlike the mirrored cell. Correct one of them.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The affine fit mirrors the points. {cause} If that is intended, switch on “Mirrored” (MIRROR).</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>A mirrored fit is far better (RMSE {rmse}). {cause} Correct the layer, or switch on “Mirrored” (MIRROR).</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>A fit without mirroring is far better (RMSE {rmse}). Switch off “Mirrored” (MIRROR).</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The fit turns the points upside down, which is how flat points imitate a mirror. Check whether x and y are swapped in one layer; if that is intended, switch on MIRROR.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The scale {scale} looks like a change of unit from {units}. Check that the layers are meant to have different units.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The points suggest a scale of {scale}, like a change of unit from {units}, but this model holds its scale fixed. Use the rigid model with FIXED_SCALE, or the similarity.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The plan scale is {scale}, but heights are only shifted. If the two systems' height units differ too, the heights are wrong: convert them first, or fit in 3D.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The points are nearly on one line or in one plane (width to length {ratio}), so the model is weakly determined across it. Add points further out, or choose a simpler model.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The systems are tilted, and these points have no height in either: {points}. That can shift their plan residuals by {length}. Give them a rough height.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>There is no redundancy: the points only just determine the model, so the zero residuals prove nothing. Add at least one more point.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The RMSE of {rmse} is large against the size of the site, so the two layers hardly show the same figure. Check the IDs, or try the high-breakdown method (ROBUST).</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The global test failed: the residuals are {sigma0} times as large as the given precisions predict. Look for blunders, a better model or more realistic precisions.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Suspect points, worst first: {points}. They are still in the fit. Check them, then exclude them (EXCLUDE_IDS) or choose a robust method (ROBUST).</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Rejected as blunders, worst first: {points}. The fit is without them; check their coordinates and IDs.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>These check points miss by more than the fit predicts: {points}. Check them, and distrust the fit in their area.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>These points are so poorly checked by the others that a blunder in them could not show: {points}. Add control points near them.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The chosen solver has no form for this model or these precisions, so the default solver was used. It finds the same minimum.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>There is no such file. Check the path.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The file cannot be read: {cause}. Check its permissions.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The file is larger than the limit of {limit} MiB. Check that it is the right one, or split it.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>This is a binary or damaged file, not text. Choose a text file.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The encoding “{name}” is unknown. Give one such as cp1250 or utf-8.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The file is not in the encoding “{name}”. Give the right one, or none.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Line {line} is longer than the limit of {limit} characters. Write one point a line.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The file is not Unicode, so it was read as Windows-1252. If letters look wrong, save it as UTF-8 or import it with ENCODING.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>No line near the top has two numbers in separate columns. Check that this is a coordinate list or a matrix, separated by commas, semicolons, tabs or spaces.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Line {line} opens a quotation mark and does not close it. Close or remove it.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Line {line}, column {column}: “{text}” is not a number. Correct it.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Line {line}, column {column}: in “{text}” the mark could be decimal or separate thousands. Remove the thousands separators, or import the file with DECIMAL_MARK.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Line {line}: spaces seem to separate both the columns and the thousands. Separate the columns by semicolons or tabs.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Commas may separate both the columns and the decimals, since every value is whole. Separate the columns by semicolons, or name them in a header or with COLUMNS.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Line {line} has {count} cells instead of {expected}. Look for a separator inside a number or an ID, and put such cells in quotation marks.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Line {line}: x or y is missing. Complete or remove the line.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>COLUMNS is “{text}”, which lacks x or y. Write it like id,y,x,z.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The header ({names}) does not say which columns are x and y. Rename them, or import the file with COLUMNS, such as id,x,y,z.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Several columns could have the same meaning: {names}. Rename all but one, or import the file with COLUMNS, such as id,x,y,z.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>It is not clear which columns are the ID, x and y. Add a header with one word a column, or import the file with COLUMNS, such as id,x,y,z.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The file does not have two sets of coordinates on each line. Ask for one layer only, or give COLUMNS, such as id,source_x,source_y,target_x,target_y.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Line {line}: “{text}” should say whether the point is on. Write 1 or 0.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Every point in the file is switched off. Switch some on.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>These lines are switched off in the file and were left out: {lines}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>These lines hold numbers but are comments, and were left out: {lines}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Line {line} was taken as a title and left out: “{text}”.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The file has no ID column, so its points are numbered from 1.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The first column has decimals and no name, so it could be an ID or a coordinate. Check how it was read, and correct that with a header or COLUMNS.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The header has y before x, as surveyors write it when x is north. The column x was read as east; if it is north, import the file with COLUMNS, such as id,x,y,z.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>No matrix was found. Write rows of numbers, either bare or with labels such as P7:x in the first row and column.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Line {line}, with {count} numbers, does not belong in a matrix of the size {expected} × {expected}. Give the full, square matrix.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The matrix has {count} rows, but its size is {expected} columns. Give the full, square matrix.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Line {line}: the label “{text}” is repeated, malformed or not in the first row. Write each label once in the first row and column, such as P7:x.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>no CRS</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>mirrored</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>geocentric</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Rotation matrix</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Axis and angle</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Quaternion (w, x, y, z)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Cayley vector</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Small angles (axis × angle)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>not significant</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>A coordinate or height is missing or not finite at: {points}. Correct it, or remove the point.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>At least {needed} points are needed, and there are {count}. Add more.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The points all coincide. Add points elsewhere.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The points are collinear: they all lie on one line. Add a point well off that line.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The points are coplanar: they all lie in one plane. Add a point well off that plane, or fit a circle.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The points are nearly collinear, about {width} off one line, so small errors change the result greatly. Add a point well off that line.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The points are nearly coplanar, about {width} off one plane, so small errors change the result greatly. Add a point well off that plane.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The fit does not converge: these points hardly determine it. Spread them more widely, and check them for blunders.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The points show no curvature. Fit a line or a plane, or measure more of the shape.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The points lie {rmse} from the shape on average, which is much for their extent. Check the choice of shape, and look for stray points.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The radius is poorly determined: {value} ± {sigma}. Measure more of the shape.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>A cylinder needs at least 3 points on its side, and there are {count}. Add more, or correct the parts.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>These points do not determine one cylinder. Add points around and along the side, or three on the base.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Different cylinders fit these points about equally well, with the radii {radii}. The first is given and may be the wrong one: add more points.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The points barely fix the direction of the cylinder's axis. Add points further along it.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The line is parallel to the plane, so they have no single common point. Check both layers.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The planes are parallel, so they have no common line. Check both layers.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The two are nearly parallel: an error in either moves the result {gain} times as far.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The direction or the zenith angle is missing at: {points}. Fill it in, or remove the row.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>An angle is beyond a full circle at: {points}. Check the angle unit (ANGLE_UNIT).</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The zenith angle is negative at: {points}. Count it from straight up, not from the horizon.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The distance is missing, negative or infinite at: {points}. Correct it, or remove the row.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The distance is 0, which puts the point at the station, at: {points}. If none was measured, empty the field.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>These sights have no distance, and got no geometry: {points}. Give the plane that they end on (PLANE).</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>These sights are parallel to the plane and never meet it: {points}. Measure their distances, or sight from another station.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>These sights point away from the plane: {points}. Check the station, the orientation and the angle unit.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>These sights are nearly parallel to the plane, so small errors move their points far: {points}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The spheres around the known points do not meet: the distances are about {gap} too short or too long. Check them and their unit.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The spheres only touch: the new point lies in the plane or line of the known points, and is undetermined across it. Add a known point off it.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The geometry is weak: an error in a distance moves the new point up to {gain} times as far. Add a known point in another direction.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The distances do not meet in one point, and miss it by {rmse} on average. Look for a blunder in the residuals.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The known points lie in one plane or line, so the new point may be on either side. Both solutions are given.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Another position fits about as well: {place}. To tell them apart, add a known point off the plane or line of the others.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Similarity (Helmert)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Rigid (known scale)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Axis scales, then rotation</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Rotation, then axis scales</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Affine</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>2D with height offset</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>2D with inclined plane</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Control point</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Check point</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Excluded</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Rejected</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Line</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Plane</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Circle</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Sphere</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Cylinder</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Probably x and y are swapped in one layer.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Probably one layer counts its heights downwards.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>feet to metres</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>metres to feet</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>inches to metres</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>metres to inches</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>yards to metres</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>metres to yards</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>inches to feet</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>feet to inches</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>millimetres to metres</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>metres to millimetres</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>centimetres to metres</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>metres to centimetres</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Shear</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Height slope</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>{items} and {count} more</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>This is not a transformation file. Choose the .json file that fit, estimate, define or combine wrote.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The transformation file is cut short or is not valid JSON at line {line}. Restore it, or make it again.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The file is nested deeper than the limit of {limit} levels, so it is not a transformation file. Choose another.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The transformation file has the format version {version}, which is newer than this plugin. Update the plugin.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>“{key}” is missing or not valid in the transformation file. Restore the file, or make it again.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>“{key}” stands twice in the transformation file. Remove one.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>“{key}” in the transformation file must be {shape} finite numbers, without NaN or text. Restore the file, or make it again.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The matrix is singular: it would flatten every layer and has no inverse. Check its values.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The transformation file has no covariance: it was defined, or fitted without redundancy. Switch off ADD_SIGMA, or fit with more points.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The transformation file has no control points, so there are no residuals to distribute. Use a file from fit or estimate, or set DISTRIBUTE to none.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The correlation length is {value}. Give a positive distance.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>This method takes at most {limit} control points, and the file has {count}. Choose inverse distance.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>These control points lie at nearly the same place with different residuals, so they cannot all land on their targets: {ids}. Fit again with one of each pair excluded.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The distributed residuals fold the plane, so there is no way back. Fit again without the points whose residuals are as large as their spacing.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>A geometry has the unknown WKB type {code}. Convert the layer to multi-part geometries.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>An IFC map conversion cannot hold a tilt, a shear or a mirror. Fit a similarity in 2D with height offset, or export the PROJ pipeline or the 4×4 matrix.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>“{text}” is not a towgs84 list. Give 3 or 7 numbers with decimal points, separated by commas.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The definition uses “{name}”, which one matrix cannot hold. Give a PROJ helmert, molobadekas or affine step, a +towgs84= list, or the code of a Helmert operation.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>“+{option}” has no meaning in this definition. Correct or remove it.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>“+{option}” stands twice in the definition. Remove one.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>“+{option}={text}” is not a number. Write it with a decimal point and without a unit.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The definition changes with time, and a transformation file does not. Give the parameters at the epoch of your data, without rates.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The definition does not say which way its angles turn. Add +convention=position_vector or +convention=coordinate_frame, as its publisher states.</source>
      <translation type="unfinished" />
    </message>
  </context>
</TS>
