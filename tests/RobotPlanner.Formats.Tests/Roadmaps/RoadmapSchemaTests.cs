using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Json.Schema;
using RobotPlanner.Formats.Yaml;

namespace RobotPlanner.Formats.Tests.Roadmaps;

public partial class RoadmapSchemaTests
{
    private static readonly string Text = File.ReadAllText(TestFiles.InRepository("schema/roadmap.schema.json"));
    private static readonly JsonSchema Schema = JsonSchema.FromText(Text);

    [Fact]
    public void It_has_the_loaders_keys()
    {
        var root = JsonNode.Parse(Text)!;
        static IEnumerable<string> Keys(JsonNode? schema) =>
            schema!["properties"]!.AsObject().Select(property => property.Key);
        Assert.Equal(SettingsReader.Keys, Keys(root));
        Assert.Equal(SettingsReader.ModelKeys, Keys(root["definitions"]!["energyModel"]));
        Assert.Equal(SettingsReader.TimeModelKeys, Keys(root["properties"]!["time_model"]));
        Assert.Equal(ProfileSection.Keys, Keys(root["definitions"]!["profile"]));
        Assert.Equal(CalibrationSection.Keys, Keys(root["properties"]!["calibration"]));
        Assert.Equal(CalibrationSection.LevelKeys, Keys(root["definitions"]!["level"]));
        Assert.Equal(WaypointSection.Keys, Keys(root["definitions"]!["waypoint"]));
        Assert.Equal(ArcSection.Keys, Keys(root["definitions"]!["arc"]));
    }

    [Theory]
    [InlineData("maps/warehouse.yaml")]
    [InlineData("maps/sensor_network.yaml")]
    [InlineData("tests/RobotPlanner.Formats.Tests/Fixtures/format-1.yaml")]
    [InlineData("tests/RobotPlanner.Formats.Tests/Fixtures/format-2.yaml")]
    public void It_accepts_our_roadmaps(string path) =>
        Assert.True(Schema.Evaluate(AsJson(File.ReadAllText(TestFiles.InRepository(path)))).IsValid);

    [Fact]
    public void It_agrees_with_the_loader_on_every_value_in_every_place()
    {
        string?[] values =
        [
            null, "null", "true", "\"Off\"", "0", "1", "-1", "2", "1e10", "1e16", "\"1\"", "\"1,5\"", "\"\"", "\"a\"",
            "[]", "[1]", "[1, 2]", "[1, 2, 3]", "[1, 2, 3, 4, 5]", "{}", "{\"odd\": 1}", $"\"{new string('x', 1025)}\"",
        ];
        var sample = AsJson("""
            {version: 2, frame: f, unit: u, membership: {lower: 0.5, upper: 1}, metadata: 0,
             energy_model: {per_metre: 1, per_metre_climbed: [1], per_floor_change: 1, surfaces: {s: 1},
                            per_metre_descended: -1},
             time_model: {per_metre: 1, per_floor_change: {lower: 1, upper: [1]}},
             profiles: {p: {energy_factor: 2, time_factor: 2, avoid: [g]}},
             calibration: {runs: 9, supported_risk: 0.1, reach: 0, legs: [1],
                           levels: [{risk: 0.1, factor: 1, leg_factors: [1]}]},
             waypoints: {a: {x: 1, y: 1, z: 1, yaw: 1, floor: f, charger: true, stations: [t], metadata: 0}},
             arcs: [{from: a, to: a, id: i, two_way: true, length: 1, surface: s, closed: true, metadata: 0,
                     energy: {lower: 1, upper: [0, 1, 2]},
                     shape: [[1, 1]], reverse: true, speed_limit: 1, time: 1, groups: [g]}]}
            """).GetRawText();
        var (accepted, refused) = (0, 0);
        for (var place = 0; place < Descendants(JsonNode.Parse(sample)!).Count(); place++)
        {
            foreach (var value in values)
            {
                var text = Substitute(sample, place, value);
                var errors = RoadmapFile.Parse(text).Errors;
                var isValid = Schema.Evaluate(JsonElement.Parse(text)).IsValid;
                Assert.True(
                    isValid ? errors.All(error => BeyondSchemas().IsMatch(error.Message)) : !errors.IsEmpty,
                    $"The schema says {isValid}, the loader '{errors.FirstOrDefault()}': {text}");
                _ = isValid ? accepted++ : refused++;
            }
        }

        Assert.True(accepted > 200 && refused > 200, $"{accepted} accepted, {refused} refused");
    }

    private static JsonElement AsJson(string yaml) => YamlJson.ToElement(YamlReader.Parse(yaml, new FaultList(""))!);

    // A null value removes the node.
    private static string Substitute(string json, int place, string? value)
    {
        var root = JsonNode.Parse(json)!;
        var node = Descendants(root).ElementAt(place);
        if (value is not null)
        {
            node.ReplaceWith(JsonNode.Parse(value));
        }
        else
        {
            _ = node.Parent is JsonArray list
                ? list.Remove(node)
                : node.Parent!.AsObject().Remove(node.GetPropertyName());
        }

        return root.ToJsonString(new() { WriteIndented = true });
    }

    private static IEnumerable<JsonNode> Descendants(JsonNode node) =>
        ((node as JsonObject)?.Select(property => property.Value) ?? node as JsonArray ?? [])
        .SelectMany(child => Descendants(child!).Prepend(child!));

    // Faults that lie in how two values relate.
    [GeneratedRegex("^unknown waypoint|never decrease|^lower must not|^expected heights"
        + "|not in the energy model|no position|prices this arc|needs 'version: 2'|gains|names no waypoint"
        + "|as many 'leg_factors'|for 'risk', found '1'")]
    private static partial Regex BeyondSchemas();
}
