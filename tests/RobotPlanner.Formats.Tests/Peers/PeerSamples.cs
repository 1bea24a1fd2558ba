using System.Text;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats.Peers;

namespace RobotPlanner.Formats.Tests.Peers;

/// <summary>A small synthetic file of each format, and short ways to import one.</summary>
internal static class PeerSamples
{
    public const string Nav2 = """
        {"type": "FeatureCollection", "name": "yard", "features": [
        {"properties": {"id": 10, "startid": 1, "endid": 2, "cost": 0, "overridable": true},
          "geometry": {"type": "MultiLineString"}},
        {"properties": {"id": 1, "metadata": {"class": "dock"}}, "geometry": {"type": "Point", "coordinates": [0, 0]}},
        {"properties": {"id": 2, "frame": "map"}, "geometry": {"type": "Point", "coordinates": [3, 4]}},
        {"properties": {"id": 3}, "geometry": {"type": "Point", "coordinates": [3, 9.5]}},
        {"properties": {"id": 11, "startid": 2, "endid": 3, "metadata": {"speed_limit": 50.0},
          "operations": {"horn": {"type": "beep", "trigger": "ON_ENTER"}}}, "geometry": {"type": "LineString"}},
        {"properties": {"id": 12, "startid": 3, "endid": 1},
          "geometry": {"type": "LineString", "coordinates": [[7, 7], [8, 8]]}}
        ]}
        """;

    public const string NavGraph = """
        building_name: clinic
        levels:
          ground:
            vertices:
              - [0, 0, {name: dock, is_charger: true, is_parking_spot: false}]
              - [5.5, 0, {name: '', lift: north}]
            lanes:
              - [0, 1, {speed_limit: 0.5}]
              - [1, 0, {speed_limit: 0, is_bidirectional: false}]
          first:
            vertices:
              - [5.5, 0, {lift: north}]
              - [5.5, 4, {name: 007}]
            lanes:
              - [0, 1, {}]
              - [1, 0]
        """;

    // The upper drawing has half the pixels a metre, is turned a quarter, and is shifted.
    public const string Building = """
        name: clinic
        reference_level_name: ground
        levels:
          upper:
            elevation: 4
            fiducials: [[500, 500, a], [500, 450, b]]
            lanes: [[0, 1, {bidirectional: [4, true], graph_idx: [2, 0]}]]
            vertices: [[500, 450, 0, ""], [520, 450, 0, 12]]
          ground:
            doors: [[3, 4, {name: [1, gate]}]]
            fiducials: [[100, 0, b], [0, 0, a]]
            lanes:
              - [1, 2, {bidirectional: [4, true], graph_idx: [2, 0], orientation: [1, forward], speed_limit: [3, 0]}]
              - [0, 1, {graph_idx: [2, 3]}]
            measurements: [[0, 2, {distance: [3, 10]}]]
            vertices:
              - [0, 0, 0, corner]
              - [100, 80, 0, dock, {is_charger: [4, true], dock_name: [1, bay]}]
              - [100, 0, 0, ""]
              - [90, 40, 0, ""]
              - [110, 40, 0, ""]
        lifts:
          north: {x: 101, y: 1, yaw: 0, width: 2, depth: 2, level_doors: {ground: [d], upper: [d]}, highest_floor: ""}
        """;

    public const string Campus = """
        name: campus
        coordinate_system: wgs84
        parameters: {generate_crs: [1, "EPSG:3857"]}
        levels:
          L1:
            lanes: [[0, 1, {graph_idx: [2, 0]}]]
            vertices: [[139.6917, 35.6895, 0, gate], [139.6927, 35.6905, 0, hall]]
        """;

    public const string Tmap = """
        pointset: field
        transformation: {child: topo, parent: map, translation: {x: 0, y: 0, z: 0}, rotation: {w: 1, x: 0, y: 0, z: 0}}
        nodes:
          - meta: {node: shed}
            node:
              name: shed
              parent_frame: topo
              pose: {position: {x: 1, y: 0, z: 0}, orientation: {w: 0.7071068, x: 0, y: 0, z: 0.7071068}}
              verts: &box [{x: -1, y: 1}, {x: 1, y: 1}]
              edges:
                - {node: row, edge_id: shed_row, action: drive, fail_policy: fail, restrictions_planning: robot_short}
                - {node: lane, edge_id: shed_lane, action: drive, fail_policy: fail, restrictions_planning: 'True'}
          - node:
              name: row
              pose: {position: {x: 4, y: 4}}
              verts: *box
              restrictions_planning: robot_short | robot_tall
              edges: [{node: shed, action: drive, fail_policy: fail, config: []}]
          - node: {name: lane, pose: {position: {x: 9, y: 0}}, verts: *box, restrictions_planning: robot_tall}
        """;

    public const string Lif = """
        {"metaInformation": {"lifVersion": "1.0.0"}, "layouts": [
        {"layoutId": "hall", "layoutLevelId": "0", "nodes": [
          {"nodeId": "A", "nodeName": "Dock", "nodePosition": {"x": 2, "y": 0}, "vehicleTypeNodeProperties": [
            {"vehicleTypeId": "tug", "theta": 1.5, "actions": [{"actionType": "startCharging"}]},
            {"vehicleTypeId": "fork"}]},
          {"nodeId": "B", "nodePosition": {"x": 0, "y": 2}, "vehicleTypeNodeProperties": []}],
         "edges": [
          {"edgeId": "bend", "startNodeId": "A", "endNodeId": "B", "vehicleTypeEdgeProperties": [
            {"vehicleTypeId": "tug", "trajectory": {"degree": 2, "knotVector": [0, 0, 0, 1, 1, 1], "controlPoints":
              [{"x": 2, "y": 0}, {"x": 2, "y": 2, "weight": 0.70710678}, {"x": 0, "y": 2}]}}]},
          {"edgeId": "back", "startNodeId": "B", "endNodeId": "A", "vehicleTypeEdgeProperties": []},
          {"edgeId": "up", "startNodeId": "B", "endNodeId": "C", "vehicleTypeEdgeProperties": [
            {"vehicleTypeId": "fork", "loadRestriction": {"unloaded": true, "loaded": false}}]}],
         "stations": [{"stationId": "bay", "interactionNodeIds": ["A"], "stationHeight": "0.5"}]},
        {"layoutId": "loft", "layoutLevelId": "1", "edges": [], "nodes": [
          {"nodeId": "C", "nodePosition": {"x": 0, "y": 2},
           "vehicleTypeNodeProperties": [{"vehicleTypeId": "fork"}]}]}]}
        """;

    public const string LifTwo = """
        {"origins": [{"originId": "site", "layouts": [{"layoutId": "hall", "nodes": [
          {"nodeId": "P", "nodePosition": {"x": 0, "y": 0}, "mobileRobotTypeNodeProperties": [
            {"mobileRobotTypes": [{"manufacturer": "Maker", "seriesName": "Tug"}],
             "feasibleActions": [{"actionType": "startCharging"}]}]},
          {"nodeId": "Q", "nodePosition": {"x": 6, "y": 8}},
          {"nodeId": "R", "nodePosition": {"x": 6, "y": 0}, "mobileRobotTypeNodeProperties": [
            {"loadRestriction": {"unloaded": false, "loaded": true, "loadSetNames": ["crate"]}}]}],
         "edges": [
          {"edgeId": "in", "startNodeId": "P", "endNodeId": "Q", "mobileRobotTypeEdgeProperties": [
            {"mobileRobotOrientations": [3.14], "maximumSpeed": 0.4,
             "loadRestriction": {"unloaded": true, "loaded": true, "loadSetNames": ["crate", "drum"]}}]},
          {"edgeId": "on", "startNodeId": "Q", "endNodeId": "R", "mobileRobotTypeEdgeProperties": [
            {"physicalLineGuidedProperty": {"length": 9}}]}],
         "stations": [{"stationId": "rack", "interactionNodeIds": ["Q", "R"]}]}]}]}
        """;

    public const string Plant = """
        <?xml version="1.0" encoding="UTF-8"?>
        <model version="7.0.0" name="mill">
          <point name="a" positionX="0" positionY="0" positionZ="0" vehicleOrientationAngle="90" type="HALT_POSITION"/>
          <point name="b" positionX="4000" positionY="0" vehicleOrientationAngle="NaN" type="PARK_POSITION"/>
          <point name="c" positionX="4000" positionY="3000" positionZ="500"/>
          <path name="ab" sourcePoint="a" destinationPoint="b" length="4100" maxVelocity="800" maxReverseVelocity="200">
            <peripheralOperation name="Open" locationName="gate"/>
          </path>
          <path name="bc" sourcePoint="b" destinationPoint="c" length="5000" maxVelocity="500" locked="true">
            <pathLayout connectionType="BEZIER"><controlPoint x="120" y="0"/><controlPoint x="120" y="-60"/></pathLayout>
          </path>
          <locationType name="plug"><allowedOperation name="CHARGE"/></locationType>
          <location name="socket" type="plug" locked="false"><link point="a"/></location>
          <block name="narrow" type="SINGLE_VEHICLE_ONLY"><member name="bc"/></block>
          <visualLayout name="view" scaleX="50" scaleY="50"/>
        </model>
        """;

    public const string Table = """
        source,target,energy (kJ),two_way,note
        1,2,"<(3, 4, 5, 6; 0.6), (2, 4, 5, 9; 0.7)>",yes,
        2,007,1 2 4,,wet
        007,1,-0.5,no,
        """;

    public static ReadResult<ImportedRoadmap> Import(string text, ImportOptions options) =>
        Importer.Parse(Encoding.UTF8.GetBytes(text), "in", options);

    public static ReadResult<ImportedRoadmap> Import(string text, int? graph = null, string? vehicle = null) =>
        Import(text, new ImportOptions { Graph = graph, Vehicle = vehicle });

    /// <summary>The sample with one passage changed, which must be there.</summary>
    public static string With(this string text, string old, string replacement)
    {
        Assert.Contains(old, text, StringComparison.Ordinal);
        return text.Replace(old, replacement, StringComparison.Ordinal);
    }

    /// <summary>The roadmap as it reads back from the file that the import writes.</summary>
    public static Roadmap Reloaded(this ReadResult<ImportedRoadmap> result)
    {
        Assert.Empty(result.Errors);
        using var text = new StringWriter();
        result.Value!.Write(text, "in");
        var reloaded = RoadmapFile.Parse(text.ToString());
        Assert.Empty(reloaded.Errors);
        return reloaded.Value!;
    }

    public static Waypoint Named(this Roadmap roadmap, string id) =>
        roadmap.Waypoints.Single(waypoint => waypoint.Id == id);

    public static Arc ArcNamed(this Roadmap roadmap, string name) => roadmap.Arcs[roadmap.FindArcs(name).Single()];

    /// <summary>The arcs that a profile keeps off.</summary>
    public static string[] BarredTo(this Roadmap roadmap, string profile) =>
        [.. roadmap.Settings.Profiles[profile].Avoid.SelectMany(name => roadmap.FindArcs(name))
            .Select(roadmap.ArcName)];

    public static string[] Ids(this Roadmap roadmap) => [.. roadmap.Waypoints.Select(waypoint => waypoint.Id)];

    public static string[] Ends(this Roadmap roadmap) => [.. roadmap.Arcs
        .Select(arc => $"{roadmap.Waypoints[arc.From].Id}->{roadmap.Waypoints[arc.To].Id}")
        .Order(StringComparer.Ordinal)];

    public static void AssertWarns<T>(this ReadResult<T> result, string part)
        where T : class => Assert.Contains(part, string.Join('\n', result.Warnings), StringComparison.Ordinal);

    public static void AssertFails<T>(this ReadResult<T> result, string part)
        where T : class => Assert.Contains(part, string.Join('\n', result.Errors), StringComparison.Ordinal);
}
