using System.Numerics;
using RobotPlanner.Formats.Yaml;

namespace RobotPlanner.Formats.Peers.Rmf;

/// <summary>Takes the points of a building's levels to metres in one common plane.</summary>
internal sealed class BuildingCoordinates
{
    // Every pair of fiducials is compared, so their number is bounded. Real levels have under ten.
    private const int MaxFiducials = 100;

    private readonly RoadmapDraft draft;
    private readonly BuildingLevel reference;
    private readonly bool isDrawing;
    private readonly MapProjection? projection;
    private readonly Dictionary<BuildingLevel, (Complex Factor, Complex Shift)> fits = [];

    public BuildingCoordinates(YamlNode root, BuildingLevel[] levels, RoadmapDraft draft)
    {
        this.draft = draft;
        var name = root.OptionalName("reference_level_name");
        reference = name is null ? levels[0]
            : Array.Find(levels, level => level.Name == name)
                ?? throw root.Required("reference_level_name").Error("a level's name");
        switch (root.OptionalName("coordinate_system"))
        {
            case null or "reference_image":
                isDrawing = true;
                break;
            case "cartesian_meters":
                break;
            case "wgs84":
                var anchor = BuildingLevel.Point(levels.SelectMany(level => level.Vertices).First());
                projection = ChooseProjection(BuildingLevel.Parameters(root["parameters"]), anchor);
                break;
            default:
                throw root.Required("coordinate_system").Error(
                    "reference_image, cartesian_meters or wgs84 (otherwise import the generated navigation graph)");
        }
    }

    public BuildingLevel Reference => reference;

    /// <summary>Where a point of a level's drawing lies, with y up.</summary>
    public Complex ToMetres(BuildingLevel level, Complex point, YamlNode source)
    {
        if (projection is not null)
        {
            return projection.Project(point.Real, point.Imaginary)
                ?? throw new ImportException(
                    source.Position, "expected a longitude and a latitude that the projection covers");
        }

        return isDrawing && Fit(level) is var (factor, shift) ? (factor * Complex.Conjugate(point)) + shift : point;
    }

    /// <summary>
    /// The length on the ground between two points, where the projection stretches it; otherwise null.
    /// </summary>
    public double? TrueLength((Complex From, Complex To) ends) =>
        projection is { IsTrueToScale: false }
        && MapProjection.Around(ends.From.Real, ends.From.Imaginary).Project(ends.To.Real, ends.To.Imaginary) is { } way
            ? RoadmapDraft.Round(way.Magnitude)
            : null;

    private static Dictionary<string, Complex> Fiducials(BuildingLevel level) => level.Source.List("fiducials")
        .Take(MaxFiducials)
        .Select(row =>
            (Name: row.Items.ElementAtOrDefault(2)?.Text ?? "", Point: Complex.Conjugate(BuildingLevel.Point(row))))
        .DistinctBy(fiducial => fiducial.Name)
        .ToDictionary();

    private static double? MeasuredScale(BuildingLevel level) => level.Edges("measurements").Average(measurement =>
    {
        var (from, to) = level.Ends(measurement);
        var scale = measurement.Parameters.Optional("distance")?.Number() / (to - from).Magnitude;
        return scale is > 0 and < double.PositiveInfinity ? scale : throw new ImportException(
            measurement.Source.Position,
            "expected a measurement with a 'distance' above 0 between two different points");
    });

    private MapProjection ChooseProjection(YamlNode parameters, Complex anchor)
    {
        var name = parameters.OptionalName("generate_crs");
        var at = parameters["generate_crs"]?.Position ?? default;
        if (name is null || MapProjection.Find(name) is not { } found)
        {
            var cause = name is null ? "no generate_crs is given" : $"projection {Fault.Quote(name)} is not built in";
            draft.Warn(at, $"{cause}, so positions are metres east and north of the first vertex: "
                + "lengths are right, but the origin is not Open-RMF's");
            return MapProjection.Around(anchor, draft.Extras);
        }

        if (!found.ListsNorthFirst)
        {
            draft.Warn(
                at, $"x is east and y is north in {name}; Open-RMF's generator swaps the two for this projection");
        }

        return found;
    }

    private (Complex Factor, Complex Shift) Fit(BuildingLevel level)
    {
        if (!fits.TryGetValue(level, out var fit))
        {
            fits[level] = fit = level == reference ? (OwnScale(level), 0) : FitToReference(level);
        }

        return fit;
    }

    private double OwnScale(BuildingLevel level)
    {
        if (MeasuredScale(level) is { } scale)
        {
            return scale;
        }

        if (level != reference)
        {
            return Fit(reference).Factor.Real;
        }

        draft.Remark(level.Source,
            "a pixel counts as a metre, so lengths and energies may be far off: add a measurement to", level.Name);
        return 1;
    }

    /// <summary>Scales, turns and shifts a level so that its fiducials meet those of the reference level.</summary>
    private (Complex Factor, Complex Shift) FitToReference(BuildingLevel level)
    {
        var own = Fiducials(level);
        (Complex There, Complex Here)[] matches =
            [.. Fiducials(reference).Where(known => own.ContainsKey(known.Key))
                .Select(known => (known.Value, own[known.Key]))];
        Complex[] ratios = [.. matches
            .SelectMany((first, i) =>
                matches[(i + 1)..].Select(second => (second.Here - first.Here) / (second.There - first.There)))
            .Where(ratio => Complex.IsFinite(ratio) && ratio != 0)];
        if (ratios.Length == 0)
        {
            var cause =
                "levels that are scaled but not aligned, as they share under two fiducials with the reference level";
            draft.Remark(level.Source, cause, level.Name);
            return (OwnScale(level), 0);
        }

        var scale = Fit(reference).Factor.Real;
        var turn = ratios.Aggregate(Complex.Zero, (sum, ratio) => sum + (ratio / ratio.Magnitude)).Phase;
        var factor = Complex.FromPolarCoordinates(scale / ratios.Average(ratio => ratio.Magnitude), -turn);
        var shift =
            matches.Aggregate(Complex.Zero, (sum, match) => sum + (scale * match.There) - (factor * match.Here));
        return (factor, shift / matches.Length);
    }
}
