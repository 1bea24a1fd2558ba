using RobotPlanner.Cli;

Console.OutputEncoding = new System.Text.UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

// Buffered, since a table can run to millions of lines.
await using var output = new StreamWriter(Console.OpenStandardOutput(), Console.OutputEncoding, 1 << 16);
var terminal = new Terminal(output, Console.Error)
{
    OutputIsInteractive = !Console.IsOutputRedirected,
    ErrorIsInteractive = !Console.IsErrorRedirected,
};
return await CommandLine.RunAsync(args, terminal);
