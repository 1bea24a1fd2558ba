using System.CommandLine;
using System.Text.Json.Nodes;
using RobotPlanner.Formats;

namespace RobotPlanner.Cli.Common;

/// <summary>A file that a command has written.</summary>
/// <param name="File">Its path.</param>
/// <param name="Summary">What it holds, in a few words.</param>
/// <param name="Figures">The same for <c>--json</c>.</param>
/// <param name="Warnings">What it leaves out, which has been printed already.</param>
internal sealed record Written(string File, string Summary, JsonObject Figures, IEnumerable<Fault> Warnings)
{
    /// <summary>Where the file that it replaced is kept; null if it replaced none.</summary>
    public string? Backup { get; init; }
}

/// <summary>What the commands that convert one file to another have in common.</summary>
internal static class Outputs
{
    public const string JsonFlag = "--json";

    /// <summary>Makes the <c>--json</c> option, for a command that prints a result.</summary>
    public static Option<bool> JsonOption() => new(JsonFlag) { Description = "Print one JSON object, on failure too" };

    public static Option<string> Option(string name, string description) =>
        new("--output", "-o") { HelpName = name, Description = description, Required = true };

    /// <summary>A path's extension in lower case, with its dot.</summary>
    public static string Extension(string path) => Path.GetExtension(path).ToLowerInvariant();

    /// <summary>Where to report on a file that was written: never into the file itself.</summary>
    public static Terminal Beside(this Terminal terminal, string file) =>
        file is "/dev/stdout" or "/dev/fd/1" or "/proc/self/fd/1"
            ? terminal with { Output = terminal.Error }
            : terminal;

    public static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode?> toJson) => new([.. items.Select(toJson)]);

    /// <summary>Prints a command's result, whose status is <c>ok</c> unless its figures have another.</summary>
    public static void Report(Terminal terminal, bool asJson, Written written)
    {
        if (!asJson)
        {
            var kept = written.Backup is null ? "" : $"; the old file is {written.Backup}";
            terminal.Output.WriteLine($"Wrote {written.File}: {written.Summary}{kept}.");
            return;
        }

        var result = new JsonObject { ["status"] = "ok", ["message"] = "", ["file"] = written.File };
        result["backup"] = written.Backup;
        foreach (var (key, value) in written.Figures)
        {
            result[key] = value?.DeepClone();
        }

        result["warnings"] = List(written.Warnings, warning => warning.ToWholeString());
        terminal.WriteJson(result);
    }
}
