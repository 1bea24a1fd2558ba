using System.Text.Encodings.Web;
using System.Text.Json;
using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Formats;

namespace RobotPlanner.Nodes.Live;

/// <summary>The JSON form of <see cref="ArcOverrides"/>: what a state file holds.</summary>
internal sealed record StateDocument(int Version, StateDocument.Closure[] Closures, StateDocument.Price[] Prices)
{
    // Version 2 allows negative prices. It is written only for those, so that earlier releases read any other file.
    private const int FirstVersion = 1;
    private const int LatestVersion = 2;

    // Strict: a missing, repeated or unknown member is damage, and must not read as "nothing is closed".
    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Strict)
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        WriteIndented = true,
    };

    public static byte[] Write(ArcOverrides overrides)
    {
        var document = new StateDocument(
            overrides.RecoversEnergy ? LatestVersion : FirstVersion,
            [.. overrides.Closures.Entries.Select(entry => new Closure(entry.Arc, entry.Value))],
            [.. overrides.Prices.Entries.Select(entry => new Price(entry.Arc, Energy.Of(entry.Value)))]);
        return [.. JsonSerializer.SerializeToUtf8Bytes(document, Options), (byte)'\n'];
    }

    /// <exception cref="InvalidDataException">The text is damaged, or of a newer version.</exception>
    public static ArcOverrides Read(string text)
    {
        try
        {
            if (JsonSerializer.Deserialize<JsonElement>(text) is { ValueKind: JsonValueKind.Object } root
                && root.TryGetProperty("version", out var version)
                && version.ValueKind == JsonValueKind.Number
                && version.GetDouble() > LatestVersion)
            {
                throw new InvalidDataException(
                    $"the state file has version {version}, from a newer release; this one reads 1 and 2");
            }

            if (JsonSerializer.Deserialize<StateDocument>(text, Options) is not { Version: >= FirstVersion } document)
            {
                throw Damaged("expected version 1 or 2");
            }

            var overrides = document.ToOverrides();
            return document.Version == FirstVersion && overrides.RecoversEnergy
                ? throw Damaged("a negative price needs version 2")
                : overrides;
        }
        catch (JsonException failure)
        {
            var place = failure.Path is null or "$" ? "" : $" ({failure.Path})";
            throw Damaged($"unexpected or missing content at line {failure.LineNumber + 1}{place}");
        }
        catch (InvalidOperationException)
        {
            throw Damaged("a name holds half of an escaped character");
        }
    }

    private static InvalidDataException Damaged(string cause) => new($"the state file is damaged: {cause}");

    private ArcOverrides ToOverrides() => Closures.Contains(null) || Prices.Contains(null)
        ? throw Damaged("an entry is null")
        : new(
            new([.. Closures.Select(entry => new ArcOverride<bool>(entry.Arc, entry.Closed))]),
            new([.. Prices.Select(entry => new ArcOverride<FuzzyEnergy>(entry.Arc, entry.Energy?.Check(entry.Arc)))]));

    internal sealed record Closure(string Arc, bool? Closed);

    internal sealed record Price(string Arc, Energy? Energy);

    internal sealed record Energy(double[] Lower, double[] Upper)
    {
        public static Energy? Of(FuzzyEnergy? value) =>
            value is { } energy ? new(energy.Lower.ToArray(), energy.Upper.ToArray()) : null;

        public FuzzyEnergy Check(string arc) => ArcUpdate.TryReadPrice(Lower, Upper, out var energy, out var error)
            ? energy
            : throw Damaged($"the price of {Fault.Quote(arc)}: {error}");
    }
}
