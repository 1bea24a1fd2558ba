using Xunit;

namespace RobotPlanner.Testing;

/// <summary>Finds the files that tests read.</summary>
public static class TestFiles
{
    /// <summary>The checkout that the tests were built from.</summary>
    public static string Root { get; } = FindRoot();

    /// <summary>A path in the checkout.</summary>
    public static string InRepository(string relativePath) => Path.Combine(Root, relativePath);

    /// <summary>
    /// A path in <c>../shared</c>, which holds others' data. Skips the calling test where it is absent.
    /// </summary>
    public static string Shared(string relativePath)
    {
        var path = Path.GetFullPath(Path.Combine(Root, "..", "shared", relativePath));
        Skip.IfNot(Path.Exists(path), $"../shared/{relativePath} is absent");
        return path;
    }

    private static string FindRoot()
    {
        for (var folder = new DirectoryInfo(AppContext.BaseDirectory); folder is not null; folder = folder.Parent)
        {
            if (File.Exists(Path.Combine(folder.FullName, "RobotPlanner.slnx")))
            {
                return folder.FullName;
            }
        }

        throw new InvalidOperationException($"No RobotPlanner.slnx above {AppContext.BaseDirectory}");
    }
}
