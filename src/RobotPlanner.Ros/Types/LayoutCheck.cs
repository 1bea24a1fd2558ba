using System.Reflection;
using System.Text;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Ros.Types;

/// <summary>
/// Compares a message class with an installed definition, since CDR carries no names and a changed layout is otherwise
/// misread in silence. A sample of the installed layout, with a different value in each field, is read into the class.
/// The class must write the same bytes back, and each property must hold the value of the field of its name.
/// </summary>
internal sealed class LayoutCheck
{
    private const string Placeholder = "structure_needs_at_least_one_member";

    private readonly List<byte> bytes = [0, BitConverter.IsLittleEndian ? (byte)1 : (byte)0, 0, 0];
    private readonly List<(int Start, string Path)> places = [];
    private readonly bool alternateBools;
    private readonly byte padding;

    private LayoutCheck(IReadOnlyList<InstalledField> fields, object? source, bool alternateBools, byte padding)
    {
        this.alternateBools = alternateBools;
        this.padding = padding;
        AddFields(fields, source, "");
    }

    /// <summary>Returns how the class differs from the installed fields, or null if it does not.</summary>
    public static string? FindMismatch<T>(IReadOnlyList<InstalledField> fields)
        where T : IRosMessage<T>
    {
        // A false bool that the class skips looks like padding, and true ones that it swaps look alike.
        return FindMismatch<T>(fields, alternateBools: false) ?? FindMismatch<T>(fields, alternateBools: true);
    }

    private static string? FindMismatch<T>(IReadOnlyList<InstalledField> fields, bool alternateBools)
        where T : IRosMessage<T>
    {
        T message;
        try
        {
            // Padding of ones gives away a class that reads a field from it.
            message = Cdr.Deserialize<T>([.. new LayoutCheck(fields, null, alternateBools, padding: 1).bytes]);
        }
        catch (InvalidDataException)
        {
            return $"its fields ({string.Join(", ", fields.Select(field => field.Name))}) cannot be read as ours";
        }

        var sample = new LayoutCheck(fields, null, alternateBools, padding: 0);
        var byName = new LayoutCheck(fields, message, alternateBools, padding: 0);
        return sample.Compare([.. byName.bytes]) ?? sample.Compare(Cdr.Serialize(message));
    }

    private static object? Property(object? source, string field) => source?.GetType()
        .GetProperty(field.Replace("_", ""), BindingFlags.Public | BindingFlags.Instance | BindingFlags.IgnoreCase)
        ?.GetValue(source);

    private static int SizeOf(TypeCode item) => item switch
    {
        TypeCode.Boolean or TypeCode.Byte or TypeCode.SByte => 1,
        TypeCode.Int16 or TypeCode.UInt16 => 2,
        TypeCode.Int32 or TypeCode.UInt32 or TypeCode.Single => 4,
        _ => 8,
    };

    /// <summary>The bytes of a number or a bool, or none if it is not of the installed type.</summary>
    private static byte[] BytesOf(object value, TypeCode item)
    {
        if (Type.GetTypeCode(value.GetType()) != item)
        {
            return [];
        }

        var array = Array.CreateInstance(value.GetType(), 1);
        array.SetValue(value, 0);
        var result = new byte[SizeOf(item)];
        Buffer.BlockCopy(array, 0, result, 0, result.Length);
        return result;
    }

    private string? Compare(ReadOnlySpan<byte> other)
    {
        var same = other.CommonPrefixLength([.. bytes]);
        return same == bytes.Count && !other[same..].ContainsAnyExcept((byte)0)
            ? null
            : $"they differ at its field '{places.LastOrDefault(place => place.Start <= same).Path}'";
    }

    private void AddFields(IReadOnlyList<InstalledField> fields, object? source, string prefix)
    {
        foreach (var field in fields)
        {
            var path = prefix + field.Name;
            var value = Property(source, field.Name);
            if (field.Length == InstalledField.Single)
            {
                AddItem(field, value, path);
                continue;
            }

            if (field.Length == InstalledField.Sequence)
            {
                Add(BitConverter.GetBytes(1), sizeof(int), path);
            }

            for (var index = 0; index < Math.Max(field.Length, 1); index++)
            {
                AddItem(field, value is Array items && index < items.Length ? items.GetValue(index) : null, path);
            }
        }
    }

    /// <summary>Adds the class's value where it has one of this kind, and the sample's otherwise.</summary>
    private void AddItem(InstalledField field, object? value, string path)
    {
        if (field.Item == TypeCode.Object)
        {
            AddFields(field.Fields, value, path + ".");
        }
        else if (field.Item == TypeCode.String)
        {
            var text = Encoding.UTF8.GetBytes((value as string ?? $"{places.Count}") + '\0');
            Add([.. BitConverter.GetBytes(text.Length), .. text], sizeof(int), path);
        }
        else
        {
            var size = SizeOf(field.Item);
            var fill = field.Name == Placeholder ? 0
                : field.Item != TypeCode.Boolean ? 2 + (places.Count % 100)
                : alternateBools ? places.Count % 2 : 1;
            byte[] sample = [.. Enumerable.Repeat((byte)fill, size)];
            Add(value?.GetType().IsPrimitive == true ? BytesOf(value, field.Item) : sample, size, path);
        }
    }

    private void Add(byte[] item, int alignment, string path)
    {
        places.Add((bytes.Count, path));
        while ((bytes.Count - CdrWriter.HeaderSize) % alignment != 0)
        {
            bytes.Add(padding);
        }

        bytes.AddRange(item);
    }
}
