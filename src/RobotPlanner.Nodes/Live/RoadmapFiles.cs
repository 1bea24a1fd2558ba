using System.Collections.Immutable;
using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats;
using RobotPlanner.Formats.Occupancy;

namespace RobotPlanner.Nodes.Live;

/// <summary>An occupancy map's file, and the floor that it shows: empty for the first.</summary>
internal sealed record MapSource(string Path, string Floor);

/// <summary>What one reading of the roadmap and the occupancy map gave.</summary>
/// <param name="Roadmap">Null where either file has an error.</param>
/// <param name="Walls">Null where no map is given.</param>
/// <param name="Faults">The errors and warnings of both.</param>
internal sealed record RoadmapFiles(Roadmap? Roadmap, IObstacleMap? Walls, ImmutableArray<Fault> Faults)
{
    /// <summary>The most faults in a reply, a status or the log of a running node.</summary>
    public const int MaxReported = 20;

    /// <summary>Reads the occupancy map, if there is one, to go with a roadmap that has been read.</summary>
    public static RoadmapFiles Read(string roadmapPath, ReadResult<Roadmap> roadmap, MapSource? mapSource)
    {
        if (mapSource is null)
        {
            return new(roadmap.Value, null, roadmap.Faults);
        }

        var map = OccupancyMapFile.Load(mapSource.Path);
        ImmutableArray<Fault> faults = [.. roadmap.Faults, .. map.Faults];
        if (!roadmap.Succeeded || !map.Succeeded)
        {
            return new(null, null, faults);
        }

        var floorFaults = new FaultList(roadmapPath);
        var asked = mapSource.Floor.Length > 0 ? mapSource.Floor : null;
        var floor = MapFloor.Choose(roadmap.Value, asked, "map_floor", floorFaults);
        var checkedRoadmap = floorFaults.ToResult(roadmap.Value);
        return new(checkedRoadmap.Value, map.Value.OnFloor(floor), faults.AddRange(checkedRoadmap.Faults));
    }

    /// <summary>The faults of one severity, a line each, and a count of those past <paramref name="most"/>.</summary>
    public string Describe(Severity severity, int most = MaxReported)
    {
        var faults = Faults.RemoveAll(fault => fault.Severity != severity);
        var rest = faults.Length > most
            ? $"\n... and {faults.Length - most} more; 'robot-planner check' lists all"
            : "";
        return string.Join('\n', faults.Take(most)) + rest;
    }
}
