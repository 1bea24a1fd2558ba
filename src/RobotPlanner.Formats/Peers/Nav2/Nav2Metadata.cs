using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace RobotPlanner.Formats.Peers.Nav2;

/// <summary>Fits free-form metadata to what Nav2's loader takes: scalars, flat lists of them, and mappings.</summary>
/// <param name="owner">The id of the waypoint or arc that it belongs to.</param>
/// <param name="remarks">Is told what is dropped or changed.</param>
internal sealed class Nav2Metadata(string owner, Remarks remarks)
{
    // Nav2's plugins ask for these as floats, and throw where the file has a whole number or text.
    private static readonly string[] FloatKeys = ["speed_limit", "abs_speed_limit", "abs_time_taken", "penalty"];

    private static readonly string[] Triggers = ["NODE", "ON_ENTER", "ON_EXIT"];

    /// <summary>A number that is written with a decimal point, even if it is whole.</summary>
    public static JsonNode? AsFloat(double? value) =>
        value is { } number ? (decimal)Math.Min(number, 1e15) + 0.0m : null;

    /// <summary>Splits our metadata into a feature's <c>metadata</c> and its further properties.</summary>
    public (JsonObject Metadata, JsonObject Properties) Split(JsonElement? source)
    {
        var metadata = source is { } value && Fit("value", value) is { } fitted
            ? fitted as JsonObject ?? new JsonObject { ["value"] = fitted }
            : [];
        var properties = new JsonObject();
        if (metadata[Nav2Reader.PropertiesKey] is JsonObject)
        {
            metadata.Remove(Nav2Reader.PropertiesKey);
            foreach (var property in source!.Value.GetProperty(Nav2Reader.PropertiesKey).EnumerateObject())
            {
                properties[property.Name] = property.NameEquals("operations")
                    ? Operations(property.Value)
                    : Fit(property.Name, property.Value);
            }
        }

        return (metadata, properties);
    }

    private static bool IsScalar(JsonElement value) =>
        value.ValueKind is JsonValueKind.String or JsonValueKind.True or JsonValueKind.False
        || (value.ValueKind == JsonValueKind.Number && value.TryGetDouble(out var number) && double.IsFinite(number));

    private JsonNode? Fit(string key, JsonElement value)
    {
        switch (value.ValueKind)
        {
            case JsonValueKind.Null or JsonValueKind.Undefined:
                remarks.Add("left out nulls, on which Nav2's loader fails, from the metadata of", owner);
                return null;
            case JsonValueKind.Object:
                var fitted = new JsonObject();
                foreach (var property in value.EnumerateObject())
                {
                    if (Fit(property.Name, property.Value) is { } child)
                    {
                        fitted[property.Name] = child;
                    }
                }

                return fitted;
            case JsonValueKind.Number or JsonValueKind.String when FloatKeys.Contains(key)
                && decimal.TryParse(value.ToString(), NumberStyles.Float, CultureInfo.InvariantCulture, out var number):
                // Adding 0.0 gives a whole number its decimal point.
                return number + 0.0m;
            case JsonValueKind.Array when value.EnumerateArray().All(IsScalar):
            case var _ when IsScalar(value):
                return JsonNode.Parse(value.GetRawText());
            default:
                remarks.Add(
                    "wrote as JSON text what Nav2 cannot load, such as lists of mappings, in the metadata of", owner);
                return value.GetRawText();
        }
    }

    /// <summary>
    /// Keeps the operations that have a type and a trigger, as a mapping or a list like their source.
    /// </summary>
    private JsonNode Operations(JsonElement source)
    {
        JsonObject? Checked(JsonElement element)
        {
            if (Fit("", element) is JsonObject operation && operation["type"]?.GetValueKind() == JsonValueKind.String
                && Triggers.Contains(operation["trigger"]?.ToString()))
            {
                return operation;
            }

            remarks.Add("left out operations without a type and a trigger, on which Nav2's loader fails, from", owner);
            return null;
        }

        return source.ValueKind == JsonValueKind.Object
            ? new JsonObject(source.EnumerateObject().DistinctBy(entry => entry.Name)
                .Select(entry => KeyValuePair.Create(entry.Name, (JsonNode?)Checked(entry.Value)))
                .Where(entry => entry.Value is not null))
            : new JsonArray([.. (source.ValueKind == JsonValueKind.Array ? source.EnumerateArray().ToArray() : [source])
                .Select(Checked).OfType<JsonNode>()]);
    }
}
