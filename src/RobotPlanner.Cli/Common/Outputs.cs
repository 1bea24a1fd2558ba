using System.CommandLine;
using System.Text.Json.Nodes;
using RobotPlanner.Formats;

namespace RobotPlanner.Cli.Common;

/// <summary>A file that a command has written.</summary>
/// <param name="File">Its path.</param>
/// <param name="Summary">What it holds, in a few words.</param>
/// <param name="Figures">The same for <c>--json</c>.</param>
/// <param name="Warnings">What it leaves out, which has been printed already.</param>
internal sealed record Written(string File, string Summary, JsonObject Figures, IEnumerable<Fault> Warnings);

/// <summary>What the commands that convert one file to another have in common.</summary>
internal static class Outputs
{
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
            terminal.Output.WriteLine($"Wrote {written.File}: {written.Summary}.");
            return;
        }

        var result = new JsonObject { ["status"] = "ok", ["message"] = "", ["file"] = written.File };
        foreach (var (key, value) in written.Figures)
        {
            result[key] = value?.DeepClone();
        }

        result["warnings"] = List(written.Warnings, warning => warning.ToString());
        terminal.WriteJson(result);
    }
}
