using System.Text.Json;
using System.Text.Json.Nodes;
using RobotPlanner.Editor.Editing;
using YamlDotNet.Serialization;

namespace RobotPlanner.Editor.Tests;

public class TextEditorTests
{
    private const string Tidy = """
        # The yard.
        energy_model: {per_metre: 1}
        waypoints:
          a: {x: 0, y: 0}   # by the gate
          b:
            x: 3.0
            y: 4
            charger: true

        # Lanes.
        arcs:
          - {from: a, to: b, two_way: true}  # narrow
          - from: b
            to: a
            closed: true

        """;

    private static readonly string[] Styles =
    [
        Tidy,
        Tidy.ReplaceLineEndings("\r\n").TrimEnd(),
        "{energy_model: {per_metre: 1}, waypoints: {a: {x: 0, y: 0}, b: {x: 1, y: 0, charger: true}}, "
            + "arcs: [{from: a, to: b}, {closed: true, from: b, to: a},]}",
        "arcs:\n- &lane\n  from: a\n  to: b\n  metadata: |\n    text\n\n- <<: *lane\n  closed: true\n- *lane\n"
            + "energy_model: {per_metre: 1}\nwaypoints:\n  a: &at {x: 0, y: 0, charger: true}\n  b: *at\n"
            + "  c: {<<: *at, x: 2}\n",
        "version: 1\nenergy_model: {per_metre: 1}\nwaypoints: {}\narcs: []  # none yet\n",
        Document.EmptyText,
    ];

    [Theory]
    [InlineData("""{"action":"set","waypoint":"a","values":{"x":1.5,"y":0}}""", "{x: 0, y: 0}", "{x: 1.5, y: 0}")]
    [InlineData("""{"action":"set","waypoint":"b","values":{"charger":null}}""", "    charger: true\n", "")]
    [InlineData("""{"action":"set","lane":0,"values":{"two_way":null}}""", ", two_way: true", "")]
    [InlineData(
        """{"action":"set","lane":1,"values":{"id":"007"}}""", "closed: true\n", "closed: true\n    id: \"007\"\n")]
    [InlineData("""{"action":"delete","lane":0}""", "  - {from: a, to: b, two_way: true}  # narrow\n", "")]
    [InlineData("""{"action":"add","waypoint":"no","values":{"x":1e-7,"y":2}}""", "true\n\n#",
        "true\n  \"no\": {x: 1.0e-07, y: 2}\n\n#")]
    public void An_edit_changes_only_its_own_text(string edit, string before, string after) =>
        Assert.Equal(Tidy.Replace(before, after), Apply(Tidy, edit));

    [Fact]
    public void A_bend_raises_the_version()
    {
        var text = Apply(Tidy, """{"action":"set","lane":0,"values":{"shape":[[0,4]]}}""");

        Assert.StartsWith("# The yard.\nversion: 2\n", text);
        Assert.Equal(7, new Document(text, "").Roadmap.ArcLength(1));
    }

    [Fact]
    public void A_new_name_reaches_lanes_and_profiles()
    {
        var text = Apply(
            Tidy + "version: 2\nprofiles: {p: {avoid: [a, b->a, b]}}\n",
            """{"action":"rename","waypoint":"a","name":"z"}""");

        Assert.Equal(["z", "b->z", "b"], new Document(text, "").Roadmap.Settings.Profiles["p"].Avoid.ToArray());
        Assert.Contains("  z: {x: 0, y: 0}   # by the gate", text);
    }

    [Fact]
    public void Random_edits_do_to_the_text_what_they_do_to_its_tree_as_another_parser_reads_it()
    {
        var random = new Random(3);
        foreach (var style in Styles.SelectMany(style => Enumerable.Repeat(style, 25)))
        {
            var text = style;
            for (var step = 0; step < 10; step++)
            {
                var tree = Tree(text);
                var edit = RandomEdit(tree, random, $"n: {step}").ToJsonString();
                var edited = Apply(text, edit);

                Assert.True(JsonNode.DeepEquals(tree, Tree(edited)), $"{edit}\n{text}\n----\n{edited}\n----\n{tree}");
                text = edited;
            }
        }
    }

    private static string Apply(string text, string edit) =>
        TextEditor.Apply(new Document(text, ""), JsonSerializer.Deserialize<Edit>(edit, JsonSerializerOptions.Web)!);

    /// <summary>The waypoints and the arcs, with every scalar as text.</summary>
    private static JsonObject Tree(string text)
    {
        var yaml = new Deserializer().Deserialize(new StringReader(text));

        // YamlDotNet merges only aliases, though a mapping in place is as valid.
        static IEnumerable<KeyValuePair<object, object?>> Merged(Dictionary<object, object?> map) => map
            .Where(entry => entry.Key is not "<<")
            .Concat(map.GetValueOrDefault("<<") is Dictionary<object, object?> other ? Merged(other) : [])
            .DistinctBy(entry => entry.Key);
        static JsonNode? Convert(object? node) => node switch
        {
            Dictionary<object, object?> map =>
                new JsonObject(
                    Merged(map).Select(entry => KeyValuePair.Create((string)entry.Key, Convert(entry.Value)))),
            List<object?> list => new JsonArray([.. list.Select(Convert)]),
            _ => (string?)node,
        };

        var root = Convert(yaml)!;
        return new JsonObject
        {
            ["waypoints"] = root["waypoints"]?.DeepClone() ?? new JsonObject(),
            ["arcs"] = root["arcs"]?.DeepClone() ?? new JsonArray(),
        };
    }

    /// <summary>Makes an edit to a tree, and returns the request for the same.</summary>
    private static JsonObject RandomEdit(JsonObject tree, Random random, string fresh)
    {
        var (waypoints, arcs) = (tree["waypoints"]!.AsObject(), tree["arcs"]!.AsArray());
        string Pick() => waypoints.ElementAt(random.Next(waypoints.Count)).Key;
        JsonObject Set(JsonNode entry, params string[] keys)
        {
            var values = new JsonObject();
            foreach (var key in keys.Where(_ => random.Next(2) == 0))
            {
                values[key] = random.Next(2) == 0 ? null : "yes";
                entry.AsObject().Remove(key);
                if (values[key] is not null)
                {
                    entry[key] = "yes";
                }
            }

            return values;
        }

        var lane = random.Next(arcs.Count);
        var id = waypoints.Count > 0 ? Pick() : "";
        switch (waypoints.Count == 0 ? 0 : random.Next(arcs.Count == 0 ? 5 : 7))
        {
            case 0:
                waypoints[fresh] = new JsonObject { ["x"] = "1", ["y"] = "2" };
                return new() { ["action"] = "add", ["waypoint"] = fresh, ["values"] = waypoints[fresh]!.DeepClone() };
            case 1:
                arcs.Add(new JsonObject { ["from"] = id, ["to"] = Pick() });
                return new() { ["action"] = "add", ["values"] = arcs[^1]!.DeepClone() };
            case 2:
                var values = Set(waypoints[id]!, "charger", "floor");
                return new() { ["action"] = "set", ["waypoint"] = id, ["values"] = values };
            case 3:
                waypoints[fresh] = waypoints[id]!.DeepClone();
                waypoints.Remove(id);
                foreach (var (arc, end) in arcs.SelectMany(_ => new[] { "from", "to" }, (arc, end) => (arc!, end)))
                {
                    arc[end] = (string?)arc[end] == id ? fresh : (string?)arc[end];
                }

                return new() { ["action"] = "rename", ["waypoint"] = id, ["name"] = fresh };
            case 4:
                waypoints.Remove(id);
                arcs.RemoveAll(arc => (string?)arc!["from"] == id || (string?)arc["to"] == id);
                return new() { ["action"] = "delete", ["waypoint"] = id };
            case 5:
                var flags = Set(arcs[lane]!, "closed", "two_way");
                return new() { ["action"] = "set", ["lane"] = lane, ["values"] = flags };
            default:
                arcs.RemoveAt(lane);
                return new() { ["action"] = "delete", ["lane"] = lane };
        }
    }
}
