using System.Text.Json;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Ros.Types;

/// <summary>
/// The hashes and descriptions of the types in use, from the JSON files that ROS installs beside its interface files
/// from Iron on. Both back ends take them from here, so the direct bridge needs no ROS library for them. Thread safe.
/// </summary>
/// <param name="prefixes">The folders of the sourced installation, in order of precedence.</param>
/// <param name="warn">Told of an installed type that is not ours, or cannot be read.</param>
internal sealed class TypeCatalog(IReadOnlyList<string> prefixes, Action<string> warn)
{
    // A description's type id is the item's, plus this for a fixed array, or a multiple of it for a sequence.
    private const int ArrayStep = 48;

    private static readonly TypeCode[] Items =
    [
        TypeCode.Empty, TypeCode.Object, TypeCode.SByte, TypeCode.Byte, TypeCode.Int16, TypeCode.UInt16, TypeCode.Int32,
        TypeCode.UInt32, TypeCode.Int64, TypeCode.UInt64, TypeCode.Single, TypeCode.Double, TypeCode.Empty,
        TypeCode.Byte, TypeCode.Empty, TypeCode.Boolean, TypeCode.Byte, TypeCode.String, TypeCode.Empty,
        TypeCode.String, TypeCode.Empty, TypeCode.String,
    ];

    private readonly Lock gate = new();
    private readonly Dictionary<Type, MessageType> used = [];
    private readonly Dictionary<string, string> hashes = [];
    private readonly Dictionary<string, IndividualTypeDescriptionMsg> descriptions = [];

    /// <summary>Whether the installation's nodes describe their types.</summary>
    public bool HasDescriptions => FindFile(GetTypeDescriptionRequestMsg.RosTypeName, "json") is not null;

    /// <summary>Notes that a class is in use, and returns it with its hash if the installed type is the same.</summary>
    public MessageType Use<T>()
        where T : IRosMessage<T>
    {
        lock (gate)
        {
            if (!used.TryGetValue(typeof(T), out var type))
            {
                type = MessageType.Of<T>();
                used[typeof(T)] = type = type with { Hash = FindHash(type) };
            }

            return type;
        }
    }

    /// <summary>Answers <c>~/get_type_description</c>, for the types in use and those that they are part of.</summary>
    public GetTypeDescriptionResponseMsg Describe(GetTypeDescriptionRequestMsg request)
    {
        lock (gate)
        {
            if (hashes.FirstOrDefault(entry => entry.Value == request.TypeHash).Key is not { } name)
            {
                return new() { FailureReason = "this node uses no type with that hash" };
            }

            var referenced = References(name).Distinct().Order(StringComparer.Ordinal).ToList();
            return new()
            {
                Successful = true,
                TypeDescription = new()
                {
                    TypeDescription = descriptions[name],
                    ReferencedTypeDescriptions = [.. referenced.Select(other => descriptions[other])],
                },
                TypeSources = request.IncludeTypeSources ? [.. referenced.Prepend(name).Select(Source)] : [],
            };
        }
    }

    private static string Text(JsonElement element, string name) => element.GetProperty(name).GetString()!;

    private static FieldMsg ReadField(JsonElement field)
    {
        var type = field.GetProperty("type");
        return new()
        {
            Name = Text(field, "name"),
            DefaultValue = Text(field, "default_value"),
            Type = new()
            {
                TypeId = type.GetProperty("type_id").GetByte(),
                Capacity = type.GetProperty("capacity").GetUInt64(),
                StringCapacity = type.GetProperty("string_capacity").GetUInt64(),
                NestedTypeName = Text(type, "nested_type_name"),
            },
        };
    }

    private string? FindHash(MessageType type)
    {
        if (FindFile(type.Name, "json") is not { } path)
        {
            return null;
        }

        try
        {
            Read(path);
            if (type.FindMismatch(FieldsOf(type.Name)) is not { } mismatch)
            {
                return hashes[type.Name];
            }

            warn($"The installed {type.Name} ({path}) is not the one that this node uses: {mismatch}");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or JsonException
            or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            warn($"{type.Name} is announced without its hash, since {path} cannot be read: {error.Message}");
        }

        return null;
    }

    /// <summary>Finds an installed file of a type. The parts of a service or an action share one.</summary>
    private string? FindFile(string type, string extension) => type.Split('/') is [var package, var kind, var name]
        ? prefixes.Select(prefix => Path.Combine(prefix, "share", package, kind, $"{name.Split('_')[0]}.{extension}"))
            .FirstOrDefault(File.Exists)
        : null;

    private void Read(string path)
    {
        using var document = JsonDocument.Parse(File.ReadAllBytes(path));
        var whole = document.RootElement.GetProperty("type_description_msg");
        var referenced = whole.GetProperty("referenced_type_descriptions").EnumerateArray();
        foreach (var type in referenced.Prepend(whole.GetProperty("type_description")))
        {
            var name = Text(type, "type_name");
            descriptions[name] =
                new() { TypeName = name, Fields = [.. type.GetProperty("fields").EnumerateArray().Select(ReadField)] };
        }

        foreach (var entry in document.RootElement.GetProperty("type_hashes").EnumerateArray())
        {
            hashes[Text(entry, "type_name")] = Text(entry, "hash_string");
        }
    }

    private InstalledField[] FieldsOf(string type) => Array.ConvertAll(descriptions[type].Fields, field =>
    {
        var item = Items.ElementAtOrDefault(field.Type.TypeId % ArrayStep);
        var length = (field.Type.TypeId / ArrayStep) switch
        {
            0 => InstalledField.Single,
            1 => (int)field.Type.Capacity,
            _ => InstalledField.Sequence,
        };
        return new InstalledField(
            field.Name, item, length, item == TypeCode.Object ? FieldsOf(field.Type.NestedTypeName) : []);
    });

    private IEnumerable<string> References(string type) => descriptions[type].Fields
        .Select(field => field.Type.NestedTypeName)
        .Where(nested => nested.Length > 0)
        .SelectMany(nested => References(nested).Append(nested));

    private TypeSourceMsg Source(string type)
    {
        var kind = type.Split('/')[1];
        var isPart = type.Split('/')[2].Contains('_');
        return !isPart && FindFile(type, kind) is { } path
            ? new() { TypeName = type, Encoding = kind, RawFileContents = File.ReadAllText(path) }
            : new() { TypeName = type, Encoding = "implicit" };
    }
}
