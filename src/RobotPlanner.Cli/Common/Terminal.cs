using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Spectre.Console;

namespace RobotPlanner.Cli.Common;

/// <summary>
/// Where a command writes: results to <paramref name="Output"/>, all else to <paramref name="Error"/>.
/// </summary>
internal sealed record Terminal(TextWriter Output, TextWriter Error)
{
    // Wide enough that nothing wraps in a pipe or a file.
    private const int RedirectedWidth = 10_000;

    private static readonly JsonSerializerOptions JsonOptions =
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public bool OutputIsInteractive { get; init; }

    public bool ErrorIsInteractive { get; init; }

    /// <summary>Prints a command's one JSON object.</summary>
    public void WriteJson(JsonObject result) => Output.WriteLine(result.ToJsonString(JsonOptions));

    /// <summary>Tables and colour on <see cref="Output"/>; plain text where that is no terminal.</summary>
    public IAnsiConsole CreateConsole()
    {
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(Output),
            Ansi = OutputIsInteractive ? AnsiSupport.Detect : AnsiSupport.No,
            ColorSystem = OutputIsInteractive ? ColorSystemSupport.Detect : ColorSystemSupport.NoColors,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        console.Profile.Width = OutputIsInteractive && Console.WindowWidth > 0 ? Console.WindowWidth : RedirectedWidth;
        return console;
    }
}
