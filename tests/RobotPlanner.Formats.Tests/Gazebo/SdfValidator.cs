namespace RobotPlanner.Formats.Tests.Gazebo;

/// <summary>Builds <c>validate_sdf.cpp</c> against whichever libsdformat is installed, once, and runs it.</summary>
public sealed class SdfValidator : IDisposable
{
    private readonly TemporaryFolder folder = new();
    private readonly Lazy<string?> program;

    public SdfValidator() => program = new(Build);

    /// <summary>Validates a world. Skips the calling test where there is no libsdformat, as on Debian 13.</summary>
    public (int Status, string Text) Validate(string world)
    {
        Skip.If(program.Value is null, "libsdformat-dev is not installed");
        return Run(program.Value, folder.Write("world.sdf", world));
    }

    public void Dispose() => folder.Dispose();

    private (int Status, string Text) Run(string file, params string[] arguments)
    {
        // libsdformat keeps a log in the home folder.
        var run = ChildProcess.Run([file, .. arguments], folder.Path, ("HOME", folder.Path));
        return (run.Status, run.Text);
    }

    private string? Build()
    {
        // The package's name for pkg-config carries its major version.
        var (_, packages) = Run("sh", "-c", "pkg-config --list-all 2>/dev/null | grep -oE '^sdformat[0-9]*'");
        if (packages.Split('\n')[0] is not { Length: > 0 } package)
        {
            return null;
        }

        var source = TestFiles.InRepository("tests/RobotPlanner.Formats.Tests/Gazebo/validate_sdf.cpp");
        const string Compile = """g++ -std=c++17 "$1" -o "$2" $(pkg-config --cflags --libs "$3")""";
        var (status, text) = Run("sh", "-c", Compile, "sh", source, folder.File("validate"), package);
        Assert.True(status == 0, text);
        return folder.File("validate");
    }
}
