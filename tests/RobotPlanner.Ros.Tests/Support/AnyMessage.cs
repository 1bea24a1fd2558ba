using System.Reflection;
using System.Text.Json;

namespace RobotPlanner.Ros.Tests;

/// <summary>Works on a message type that is known only at run time.</summary>
internal abstract class AnyMessage
{
    private static readonly JsonSerializerOptions RosNames = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        UnmappedMemberHandling = System.Text.Json.Serialization.JsonUnmappedMemberHandling.Disallow,
        Converters = { new BytesAsNumbers() },
    };

    /// <summary>Every type of the library and of the tests.</summary>
    public static IReadOnlyList<AnyMessage> All { get; } =
    [
        .. new[] { typeof(PathMsg), typeof(EverythingMsg) }
            .SelectMany(type => type.Assembly.GetTypes())
            .Where(type => type.Name.EndsWith("Msg", StringComparison.Ordinal))
            .Where(type => type.GetInterface(typeof(IRosMessage<>).Name) is not null)
            .OrderBy(type => type.Name, StringComparer.Ordinal)
            .Select(type => (AnyMessage)Activator.CreateInstance(typeof(Typed<>).MakeGenericType(type))!),
    ];

    public abstract string Name { get; }

    protected abstract Type Type { get; }

    public abstract byte[] Serialize(object message);

    public abstract object Deserialize(byte[] payload);

    public object FromJson(JsonElement value) => value.Deserialize(Type, RosNames)!;

    public string ToJson(object message) => JsonSerializer.Serialize(message, Type, RosNames);

    public object Random(Random random) => Make(Type, random);

    private static object Make(Type type, Random random)
    {
        if (type == typeof(string))
        {
            return new string(random.GetItems<char>("aZ_é✓", random.Next(9)));
        }

        if (type.IsPrimitive)
        {
            return Convert.ChangeType(random.Next(type == typeof(bool) ? 2 : 128), type, null);
        }

        var message = Activator.CreateInstance(type)!;
        foreach (var property in type.GetProperties(BindingFlags.Public | BindingFlags.Instance))
        {
            if (property.GetValue(message) is not Array initial)
            {
                property.SetValue(message, Make(property.PropertyType, random));
                continue;
            }

            // Fixed arrays start at their length, and no bound is below 1.
            var itemType = property.PropertyType.GetElementType()!;
            var items = Array.CreateInstance(itemType, initial.Length > 0 ? initial.Length : random.Next(2));
            for (var index = 0; index < items.Length; index++)
            {
                items.SetValue(Make(itemType, random), index);
            }

            property.SetValue(message, items);
        }

        return message;
    }

    private sealed class Typed<T> : AnyMessage
        where T : IRosMessage<T>
    {
        public override string Name => T.RosTypeName;

        protected override Type Type => typeof(T);

        public override byte[] Serialize(object message) => Cdr.Serialize((T)message);

        public override object Deserialize(byte[] payload) => Cdr.Deserialize<T>(payload);
    }

    private sealed class BytesAsNumbers : System.Text.Json.Serialization.JsonConverter<byte[]>
    {
        public override byte[] Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            [.. JsonSerializer.Deserialize<List<byte>>(ref reader)!];

        public override void Write(Utf8JsonWriter writer, byte[] value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(writer, value.ToList());
    }
}
