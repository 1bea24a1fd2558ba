using System.Globalization;
using RobotPlanner.Ros.Messages;
using static RobotPlanner.Ros.Messages.ParameterTypeMsg;

namespace RobotPlanner.Ros;

/// <summary>Converts between parameter values and their messages.</summary>
internal static class ParameterValues
{
    public static ParameterValueMsg ToMessage(object? value) => value switch
    {
        null => new(),
        bool x => new() { Type = PARAMETER_BOOL, BoolValue = x },
        long x => new() { Type = PARAMETER_INTEGER, IntegerValue = x },
        double x => new() { Type = PARAMETER_DOUBLE, DoubleValue = x },
        string x => new() { Type = PARAMETER_STRING, StringValue = x },
        bool[] x => new() { Type = PARAMETER_BOOL_ARRAY, BoolArrayValue = x },
        long[] x => new() { Type = PARAMETER_INTEGER_ARRAY, IntegerArrayValue = x },
        double[] x => new() { Type = PARAMETER_DOUBLE_ARRAY, DoubleArrayValue = x },
        string[] x => new() { Type = PARAMETER_STRING_ARRAY, StringArrayValue = x },
        _ => throw new ArgumentException(
            $"A parameter is a bool, long, double or string, or an array of one of them, not {value.GetType()}."),
    };

    /// <summary>
    /// The message's value as the type of <paramref name="like"/>, or null. Integers serve as doubles.
    /// </summary>
    public static object? FromMessage(ParameterValueMsg message, object like) => (like, message.Type) switch
    {
        (bool, PARAMETER_BOOL) => message.BoolValue,
        (long, PARAMETER_INTEGER) => message.IntegerValue,
        (double, PARAMETER_INTEGER) => (double)message.IntegerValue,
        (double, PARAMETER_DOUBLE) => message.DoubleValue,
        (string, PARAMETER_STRING) => message.StringValue,
        (bool[], PARAMETER_BOOL_ARRAY) => message.BoolArrayValue,
        (long[], PARAMETER_INTEGER_ARRAY) => message.IntegerArrayValue,
        (double[], PARAMETER_INTEGER_ARRAY) => Array.ConvertAll(message.IntegerArrayValue, x => (double)x),
        (double[], PARAMETER_DOUBLE_ARRAY) => message.DoubleArrayValue,
        (string[], PARAMETER_STRING_ARRAY) => message.StringArrayValue,

        // ros2 param guesses types from text. An empty list arrives as bools, and inf and 1e-05 arrive as strings.
        (Array, PARAMETER_BOOL_ARRAY) when message.BoolArrayValue is [] =>
            Array.CreateInstanceFromArrayType(like.GetType(), 0),
        (double, PARAMETER_STRING) => ParseNumberUnknownToYaml(message.StringValue),
        _ => null,
    };

    /// <summary>Whether two values of one parameter are the same.</summary>
    public static bool AreEqual(object left, object right) =>
        System.Collections.StructuralComparisons.StructuralEqualityComparer.Equals(left, right);

    /// <summary>The type of a value, for messages.</summary>
    public static string Expected(object like) => like switch
    {
        bool => "true or false",
        long => "a whole number",
        double => "a number",
        string => "a string",
        bool[] => "a list of true or false",
        long[] => "a list of whole numbers",
        double[] => "a list of numbers",
        _ => "a list of strings",
    };

    private static double? ParseNumberUnknownToYaml(string text) => text switch
    {
        "inf" => double.PositiveInfinity,
        "-inf" => double.NegativeInfinity,
        "nan" => double.NaN,
        _ when text.Contains('e') && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var x)
            => x,
        _ => null,
    };
}
