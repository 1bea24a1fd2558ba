using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats.Yaml;

namespace RobotPlanner.Formats;

/// <summary>Reads an energy: <c>{lower, upper}</c>, or one shape that serves as both.</summary>
internal static class EnergyReader
{
    public const string PokesOut =
        "the lower trapezoid pokes out of the upper one; narrow its top or widen the upper's";

    public static readonly string[] Keys = ["lower", "upper"];

    /// <summary>Reads an energy or a time, which only if signed may be negative. Null after an error.</summary>
    public static FuzzyEnergy? Read(YamlNode node, string name, FaultList faults, bool isSigned = false)
    {
        if (node.Kind != YamlKind.Mapping)
        {
            return Shape(node, name, faults, isSigned) is { } shape ? FuzzyEnergy.FromShape(shape) : null;
        }

        var fields = YamlFields.Open(node, "an energy", Keys, faults)!.Value;
        Trapezoid? Side(string key)
        {
            if (fields[key] is { } side)
            {
                return Shape(side, key, faults, isSigned);
            }

            if (!fields.Mentions(key, Keys))
            {
                faults.Error(node.Position, $"expected both 'lower' and 'upper' in an energy, but '{key}' is missing");
            }

            return null;
        }

        if ((Side("lower"), Side("upper")) is not ({ } lower, { } upper))
        {
            return null;
        }

        if (FuzzyEnergy.TryCreate(lower, upper, out var energy, out var error))
        {
            return energy;
        }

        faults.Error(node.Position, error);
        return null;
    }

    private static Trapezoid? Shape(YamlNode node, string name, FaultList faults, bool isSigned)
    {
        ReadOnlySpan<YamlNode> items = node.Kind == YamlKind.Sequence
            ? node.Items
            : new ReadOnlySpan<YamlNode>(in node);
        if (DecimalComma.FindIn(node.Items) is var (at, text))
        {
            faults.Error(at, $"{DecimalComma.Explain(text)}, or put a space after each comma that parts two numbers");
            return null;
        }

        var points = items.Length <= 4 ? stackalloc double[items.Length] : new double[items.Length];
        var valid = true;
        for (var i = 0; i < items.Length; i++)
        {
            var point = YamlFields.Number(items[i], name, isSigned ? double.MinValue : 0, double.MaxValue, faults);
            if (point is > Arc.MaxEnergy or < -Arc.MaxEnergy)
            {
                faults.Error(items[i].Position, FormattableString.Invariant(
                    $"expected an energy of at most {Arc.MaxEnergy:0e0}, found {items[i].Description}"));
            }

            valid &= point is <= Arc.MaxEnergy and >= -Arc.MaxEnergy;
            points[i] = point ?? 0;
        }

        if (!valid)
        {
            return null;
        }

        if (Trapezoid.TryCreate(points, isSigned, out var shape, out var error))
        {
            return shape;
        }

        faults.Error(node.Position, error);
        return null;
    }
}
