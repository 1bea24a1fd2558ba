using System.Runtime.InteropServices;
using RobotPlanner.Cli;

// A write past the limit on file size must fail with a message, where SIGXFSZ would kill the process.
const PosixSignal FileTooLarge = (PosixSignal)25;
using var ignored = OperatingSystem.IsLinux()
    ? PosixSignalRegistration.Create(FileTooLarge, signal => signal.Cancel = true)
    : null;
Console.OutputEncoding = new System.Text.UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
var terminal = new Terminal(StandardStream.OpenOutput(), StandardStream.OpenError())
{
    OutputIsInteractive = !Console.IsOutputRedirected,
    ErrorIsInteractive = !Console.IsErrorRedirected,
};
var status = ExitCode.Done;
try
{
    status = await CommandLine.RunAsync(args, terminal);
    terminal.Output.Flush();
}
catch (OutputClosedException)
{
    // The reader has all that it wants.
}
catch (IOException failure)
{
    terminal.Error.WriteLine(failure.Message);
    status = ExitCode.BadInput;
}

return status;
