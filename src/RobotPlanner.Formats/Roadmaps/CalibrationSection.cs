using System.Collections.Immutable;
using RobotPlanner.Core.Risk;
using RobotPlanner.Formats.Yaml;

namespace RobotPlanner.Formats;

/// <summary>Reads and spells a roadmap's <c>calibration</c> block.</summary>
internal static class CalibrationSection
{
    public static readonly string[] Keys = ["runs", "supported_risk", "reach", "legs", "levels"];

    public static readonly string[] LevelKeys = ["risk", "factor", "leg_factors"];

    private const int MostItems = 100;
    private const double Rounding = 1e-9;

    /// <summary>Null where the block is absent or empty, and after an error.</summary>
    public static RiskCalibration? Read(YamlNode? node, FaultList faults)
    {
        if (node is null or { IsEmpty: true } or { Kind: YamlKind.Mapping, Entries: [] }
            || Open(node, "the calibration", Keys, faults) is not { } fields)
        {
            return null;
        }

        var runs = fields.Number("runs", 1, int.MaxValue);
        if (runs % 1 > 0)
        {
            var found = fields["runs"]!;
            faults.Error(found.Position, $"expected a whole number for 'runs', found {found.Description}");
        }

        var supported = fields.Number("supported_risk", 0, 1);
        var reach = fields.Number("reach", 0, 1);
        var legs = Numbers(fields, "legs", RiskCalibration.Least, faults);
        if (legs is { } sizes && sizes.Zip(sizes.Skip(1)).Any(pair => pair.First >= pair.Second))
        {
            faults.Error(fields["legs"]!.Position, "expected each of 'legs' to be above the one before");
        }

        var levels = ImmutableArray.CreateBuilder<RiskLevel>();
        foreach (var item in Items(fields, "levels", faults))
        {
            if (ReadLevel(item, faults) is { } level)
            {
                if (FindFault(level, levels.Count > 0 ? levels[^1] : null, legs?.Length) is { } fault)
                {
                    faults.Error(item.Position, fault);
                }

                levels.Add(level);
            }
        }

        return faults.HasErrors
            ? null
            : new RiskCalibration((int)runs!, supported!.Value, reach!.Value, legs!.Value, levels.DrainToImmutable());
    }

    /// <summary>The lines of the block, without its key and its indentation.</summary>
    public static IEnumerable<string> Lines(RiskCalibration calibration) =>
        [.. Head(calibration), "levels:", .. calibration.Levels.Select(level => $"  - {Spell(level)}")];

    /// <summary>The same on one line.</summary>
    public static string Flow(RiskCalibration calibration) =>
        YamlText.Braces([.. Head(calibration), $"levels: {YamlText.Brackets(calibration.Levels.Select(Spell))}"]);

    private static string[] Head(RiskCalibration calibration) =>
    [
        $"runs: {YamlText.Number(calibration.Runs)}",
        $"supported_risk: {YamlText.Number(calibration.SupportedRisk)}",
        $"reach: {YamlText.Number(calibration.Reach)}",
        $"legs: {Spell(calibration.Legs)}",
    ];

    private static string Spell(RiskLevel level) => YamlText.Braces(
    [
        $"risk: {YamlText.Number(level.Risk)}",
        $"factor: {YamlText.Number(level.Factor)}",
        $"leg_factors: {Spell(level.LegFactors)}",
    ]);

    private static string Spell(ImmutableArray<double> numbers) => YamlText.Brackets(numbers.Select(YamlText.Number));

    private static RiskLevel? ReadLevel(YamlNode node, FaultList faults)
    {
        if (Open(node, "a level of the calibration", LevelKeys, faults) is not { } fields)
        {
            return null;
        }

        var risk = fields.Number("risk", RiskCalibration.Least, RiskBound.MostRisk);
        var factor = fields.Number("factor", RiskCalibration.Least, RiskCalibration.Most);
        var legFactors = Numbers(fields, "leg_factors", 1, faults);
        return risk is null || factor is null || legFactors is null
            ? null
            : new RiskLevel(risk.Value, factor.Value, legFactors.Value);
    }

    private static string? FindFault(RiskLevel level, RiskLevel? previous, int? legs)
    {
        if (legs is not null && level.LegFactors.Length != legs)
        {
            return $"expected as many 'leg_factors' as 'legs', which is {legs}, found {level.LegFactors.Length}";
        }

        return previous is not { } before ? null
            : level.Risk >= before.Risk ? "expected each level's risk to be below the one before"
            : Enumerable.Range(0, Math.Min(level.LegFactors.Length, before.LegFactors.Length))
                .Any(leg => level.Overall(leg) * (1 + Rounding) < before.Overall(leg))
                ? "expected no bound to be below that of the level before, whose risk is greater"
            : null;
    }

    // Every key of the block is required.
    private static YamlFields? Open(YamlNode node, string what, string[] keys, FaultList faults)
    {
        var fields = YamlFields.Open(node, what, keys, faults);
        foreach (var key in keys.Where(key => fields?.Mentions(key, keys) == false))
        {
            faults.Error(node.Position, $"expected '{key}' in {what}; 'fit' writes it anew");
        }

        return fields;
    }

    private static YamlNode[] Items(YamlFields fields, string key, FaultList faults)
    {
        if (fields[key] is { Items.Length: 0 or > MostItems } node)
        {
            faults.Error(node.Position, $"expected '{key}' as a list of 1 to {MostItems} items");
            return [];
        }

        return fields[key]?.Items ?? [];
    }

    private static ImmutableArray<double>? Numbers(YamlFields fields, string key, double least, FaultList faults)
    {
        var numbers = Array.ConvertAll(
            Items(fields, key, faults), item => YamlFields.Number(item, key, least, RiskCalibration.Most, faults));
        return numbers.Length == 0 || numbers.Contains(null) ? null : [.. numbers.OfType<double>()];
    }
}
