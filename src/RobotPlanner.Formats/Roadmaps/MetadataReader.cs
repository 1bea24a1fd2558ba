using System.Text.Json;
using RobotPlanner.Formats.Yaml;

namespace RobotPlanner.Formats;

/// <summary>Reads the <c>metadata</c> of one file. The aliases of one anchor share one copy.</summary>
internal sealed class MetadataReader(FaultList faults)
{
    private readonly Dictionary<object, JsonElement> shared = new(ReferenceEqualityComparer.Instance);

    public JsonElement? Read(YamlFields owner)
    {
        if (owner["metadata"] is not { IsNull: false } node)
        {
            return null;
        }

        var isShared = (node.IsAlias || node.IsMerged) && node.Kind != YamlKind.Scalar;
        if (isShared && shared.TryGetValue(node.Identity, out var known))
        {
            return known;
        }

        WarnOfDecimalCommas(node);
        var element = YamlJson.ToElement(node);
        return isShared ? shared[node.Identity] = element : element;
    }

    private void WarnOfDecimalCommas(YamlNode node)
    {
        YamlNode? before = null;
        foreach (var (key, value) in node.Entries)
        {
            if (before is not null && value.IsEmpty && DecimalComma.Join(before, key) is { } number)
            {
                faults.Warn(before.Position, DecimalComma.Explain(number));
            }

            WarnOfDecimalCommas(before = value);
        }

        foreach (var item in node.Items)
        {
            WarnOfDecimalCommas(item);
        }
    }
}
