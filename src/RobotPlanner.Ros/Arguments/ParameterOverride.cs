using System.Globalization;
using System.Text.RegularExpressions;

namespace RobotPlanner.Ros;

/// <summary>
/// A value given at start-up. It stays text until the parameter is declared, so that <c>007</c> can be a string and
/// <c>2</c> a double.
/// </summary>
/// <param name="Nodes">The full names it applies to, where <c>*</c> is one part and <c>**</c> any number.</param>
/// <param name="Name">The parameter.</param>
/// <param name="Items">The value, or the items of a list.</param>
/// <param name="IsList">Whether it was written as a list.</param>
/// <param name="Source">Where it was given, for messages.</param>
internal sealed record ParameterOverride(string Nodes, string Name, string[] Items, bool IsList, string Source)
{
    /// <summary>Whether it was meant for particular nodes, so that not using it is worth a warning.</summary>
    public bool IsSpecific { get; init; } = true;

    public bool AppliesTo(string fullName)
    {
        var parts = Nodes.Split('/', StringSplitOptions.RemoveEmptyEntries).Select(part => part switch
        {
            "**" => @"(/\w+)*",
            "*" => @"/\w+",
            _ => "/" + Regex.Escape(part),
        });
        return Regex.IsMatch(fullName, $"^{string.Concat(parts)}$");
    }

    /// <summary>The value as the given type, or null if it is not one.</summary>
    public object? As(Type type)
    {
        if (type.GetElementType() is not { } itemType)
        {
            return IsList ? null : Scalar(Items[0], type);
        }

        var items = Items.Select(item => Scalar(item, itemType)).ToArray();
        if (!IsList || items.Contains(null))
        {
            return null;
        }

        var result = Array.CreateInstanceFromArrayType(type, items.Length);
        items.CopyTo(result, 0);
        return result;
    }

    public override string ToString() => IsList ? $"[{string.Join(", ", Items)}]" : $"'{Items[0]}'";

    private static object? Scalar(string text, Type type) => (Type.GetTypeCode(type), text.ToLowerInvariant()) switch
    {
        (TypeCode.String, _) => text,
        (TypeCode.Boolean, "true" or "yes" or "on" or "y") => true,
        (TypeCode.Boolean, "false" or "no" or "off" or "n") => false,
        (TypeCode.Int64, _) when long.TryParse(text, CultureInfo.InvariantCulture, out var number) => number,
        (TypeCode.Double, ".inf" or "+.inf" or "inf") => double.PositiveInfinity,
        (TypeCode.Double, "-.inf" or "-inf") => double.NegativeInfinity,
        (TypeCode.Double, ".nan") => double.NaN,
        (TypeCode.Double, _) when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var x)
            => x,
        _ => null,
    };
}
