using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using RobotPlanner.Ros;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Nodes.Tests;

/// <summary>Holds each layout to bytes that another library made from Nav2's definitions.</summary>
/// <remarks>They come from tests/interop/nav2_vectors.js.</remarks>
public class LayoutVectorTests
{
    private static readonly JsonSerializerOptions RosNames = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
    };

    [Theory]
    [InlineData("humble")]
    [InlineData("jazzy")]
    [InlineData("kilted")]
    [InlineData("lyrical")]
    public void Every_message_has_its_releases_name_and_bytes(string release)
    {
        var marker = Layout.For(Enum.Parse<Release>(release, ignoreCase: true)).GetType().GenericTypeArguments[0];
        var ours = typeof(ComputeRouteGoalMsg).Assembly.GetTypes()
            .Where(type => type.Name.EndsWith("Msg", StringComparison.Ordinal))
            .Select(type => (Message: type, Wire: OnTheWire(type, marker)))
            .Select(type => (type.Message, type.Wire, Name: NameOf(type.Wire)))
            .Where(type => type.Name.Split('/')[0] is "nav2_msgs" or "opennav_docking_msgs")
            .ToDictionary(type => type.Name);
        var file = TestFiles.InRepository("tests/RobotPlanner.Nodes.Tests/Fixtures/nav2-vectors.jsonl");
        var vectors = File.ReadLines(file)
            .Select(line => JsonSerializer.Deserialize<Vector>(line, RosNames)!)
            .Where(vector => vector.Releases.Contains(release)).ToList();
        Assert.Equal(vectors.Select(vector => vector.Type).Order(), ours.Keys.Order());
        foreach (var vector in vectors)
        {
            var (type, wire, _) = ours[vector.Type];
            var message = vector.Value.Deserialize(type, RosNames);
            typeof(LayoutVectorTests).GetMethod(nameof(Check), BindingFlags.NonPublic | BindingFlags.Static)!
                .MakeGenericMethod(wire)
                .Invoke(null, [vector, wire == type ? message : Activator.CreateInstance(wire, message)]);
        }
    }

    private static string NameOf(Type message) => (string)message.GetProperty("RosTypeName")!.GetValue(null)!;

    private static Type OnTheWire(Type message, Type release) =>
        message.GetInterface(typeof(IVaryingMessage<>).Name) is null
            ? message
            : typeof(InRelease<,>).MakeGenericType(message, release);

    private static void Check<T>(Vector vector, T message)
        where T : IRosMessage<T>
    {
        var padded = vector.Hex.PadRight((vector.Hex.Length + 7) / 8 * 8, '0');
        var decoded = Cdr.Deserialize<T>(Convert.FromHexString(vector.Hex));
        Assert.Equal((vector.Type, padded), (vector.Type, Convert.ToHexStringLower(Cdr.Serialize(message))));
        Assert.Equal((vector.Type, padded), (vector.Type, Convert.ToHexStringLower(Cdr.Serialize(decoded))));
    }

    private sealed record Vector(string[] Releases, string Type, JsonElement Value, string Hex);
}
