using System.Text.Json;

namespace RobotPlanner.Cli.Tests;

/// <summary>What one run of the command line, in this process, returned and printed.</summary>
internal sealed record CommandRun(int Status, string Output, string Error)
{
    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Output);

    public static async Task<CommandRun> Of(params string[] args)
    {
        using StringWriter output = new(), error = new();
        var status = await CommandLine.RunAsync(args, new Terminal(output, error));
        return new CommandRun(status, output.ToString(), error.ToString());
    }
}
