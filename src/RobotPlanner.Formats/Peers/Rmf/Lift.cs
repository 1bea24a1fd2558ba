using System.Numerics;
using RobotPlanner.Formats.Yaml;

namespace RobotPlanner.Formats.Peers.Rmf;

/// <summary>The shaft of a building's lift, in metres.</summary>
internal sealed class Lift
{
    // Open-RMF counts the gap around the cabin as part of the lift.
    private const double Gap = 0.05;

    private readonly Complex centre;
    private readonly Complex unturn;
    private readonly double width;
    private readonly double depth;
    private readonly double lowest;
    private readonly double highest;

    public Lift(YamlEntry entry, IReadOnlyDictionary<string, BuildingLevel> levels, BuildingCoordinates coordinates)
    {
        var lift = entry.Value;
        BuildingLevel? Level(string key) => lift.OptionalName(key) is not { } name ? null
            : levels.GetValueOrDefault(name) ?? throw lift.Required(key).Error("a level's name");

        Name = entry.Key.Name();
        var drawnOn = Level("reference_floor_name") ?? coordinates.Reference;
        centre = coordinates.ToMetres(drawnOn, new Complex(lift.Number("x"), lift.Number("y")), lift);
        unturn = Complex.FromPolarCoordinates(1, -(lift.Optional("yaw")?.Number() ?? 0));
        (width, depth) = (lift.Number("width"), lift.Number("depth"));
        lowest = Level("lowest_floor")?.Elevation ?? double.NegativeInfinity;
        highest = Level("highest_floor")?.Elevation ?? double.PositiveInfinity;
    }

    public string Name { get; }

    public bool Contains(Complex point, double elevation)
    {
        var local = (point - centre) * unturn;
        return elevation >= lowest && elevation <= highest
            && Math.Abs(local.Real) <= (width / 2) + Gap && Math.Abs(local.Imaginary) <= (depth / 2) + Gap;
    }
}
