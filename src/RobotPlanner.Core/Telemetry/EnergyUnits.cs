using System.Collections.Frozen;

namespace RobotPlanner.Core.Telemetry;

/// <summary>Converts what a battery gave into a roadmap's unit.</summary>
/// <param name="Target">The roadmap's unit, which is any label.</param>
/// <param name="Capacity">
/// What a full battery holds, in the roadmap's unit, or in Wh where that unit is percent. Null where it is not known.
/// </param>
internal sealed record EnergyUnits(string Target, double? Capacity = null)
{
    private const double Hour = 3600;

    private static readonly FrozenDictionary<string, Unit> Units =
        ListUnits().ToFrozenDictionary(StringComparer.OrdinalIgnoreCase);

    private enum Quantity
    {
        Energy,
        Charge,
        Percent,
    }

    /// <summary>Whether a word names a unit of energy or charge, percent, or the roadmap's own unit.</summary>
    public bool IsUnit(string word) => IsTarget(word) || Find(word) is not null;

    /// <summary>What to multiply a figure in some unit by; null where it cannot be converted.</summary>
    public double? FactorFrom(string unit)
    {
        if (Find(unit) is not { } source || Find(Target) is not { } target)
        {
            return IsTarget(unit) ? 1 : IsPercent(unit) ? Capacity / 100 : null;
        }

        return (source.Quantity, target.Quantity) switch
        {
            var (from, to) when from == to => source.Size / target.Size,
            (Quantity.Percent, _) => Capacity / 100,
            (Quantity.Energy, Quantity.Percent) => 100 * source.Size / (Capacity * Hour),
            _ => null,
        };
    }

    /// <summary>Says what would let a unit be converted that cannot be now.</summary>
    public string Remedy(string unit) => (this with { Capacity = 1 }).FactorFrom(unit) is null
        ? "convert the figures, or change the roadmap's unit and energies"
        : $"give the battery's capacity in {(IsPercent(Target) ? "Wh" : "the roadmap's unit")}";

    private static bool IsPercent(string unit) => Find(unit)?.Quantity == Quantity.Percent;

    private static Unit? Find(string word)
    {
        var name = string.Concat(word.Where(letter => !" -_.*·".Contains(letter, StringComparison.Ordinal)));
        return name switch
        {
            // Only the case tells mega from milli.
            "MWh" => new Unit(Quantity.Energy, 1e6 * Hour),
            "MJ" => new Unit(Quantity.Energy, 1e6),
            [_, _, _, .., 's' or 'S'] => Units.GetValueOrDefault(name[..^1]),
            _ => Units.GetValueOrDefault(name),
        };
    }

    private static IEnumerable<KeyValuePair<string, Unit>> ListUnits()
    {
        (string Symbol, string Word, double Size)[] prefixes = [("", "", 1), ("k", "kilo", 1e3), ("m", "milli", 1e-3)];
        (string Symbol, string Word, Unit Unit)[] bases =
        [
            ("J", "joule", new(Quantity.Energy, 1)),
            ("Ws", "wattsecond", new(Quantity.Energy, 1)),
            ("Wh", "watthour", new(Quantity.Energy, Hour)),
            ("Ah", "amperehour", new(Quantity.Charge, Hour)),
        ];
        var prefixed =
            from prefix in prefixes
            from unit in bases
            from name in new[] { prefix.Symbol + unit.Symbol, prefix.Word + unit.Word }
            select KeyValuePair.Create(name, unit.Unit with { Size = prefix.Size * unit.Unit.Size });
        string[] percents = ["%", "percent", "pct", "%soc", "soc"];
        return prefixed.Concat(percents.Select(name => KeyValuePair.Create(name, new Unit(Quantity.Percent, 1))));
    }

    private bool IsTarget(string word) => word.Equals(Target, StringComparison.OrdinalIgnoreCase);

    /// <summary>A unit, with its size in joules, coulombs or percent.</summary>
    private sealed record Unit(Quantity Quantity, double Size);
}
