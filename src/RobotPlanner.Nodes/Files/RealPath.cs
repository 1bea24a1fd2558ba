namespace RobotPlanner.Nodes.Files;

/// <summary>Finds where a path leads.</summary>
internal static class RealPath
{
    // As many as Linux follows.
    private const int MaxLinks = 40;

    /// <summary>The absolute path with every symbolic link and <c>..</c> in it resolved. It need not exist.</summary>
    /// <exception cref="IOException">The links form a loop, or the path is too long.</exception>
    public static string Of(string path)
    {
        var pending = new Stack<string>();
        var resolved = Push(Path.Combine(Environment.CurrentDirectory, path), pending, "");
        var links = 0;
        while (pending.TryPop(out var part))
        {
            var next = Path.GetFullPath(Path.Join(resolved, part));
            if (new FileInfo(next).LinkTarget is not { } target)
            {
                resolved = next;
            }
            else if (++links <= MaxLinks)
            {
                resolved = Push(target, pending, resolved);
            }
            else
            {
                throw new IOException($"{path}: too many levels of symbolic links");
            }
        }

        return resolved;
    }

    /// <summary>Whether one resolved path lies in or below a resolved folder.</summary>
    public static bool IsInside(string path, string folder) => path.StartsWith(
        Path.EndsInDirectorySeparator(folder) ? folder : folder + Path.DirectorySeparatorChar,
        StringComparison.Ordinal);

    /// <summary>Queues the parts of a path, and returns the folder that they start from.</summary>
    private static string Push(string path, Stack<string> pending, string current)
    {
        var root = Path.GetPathRoot(path) ?? "";
        var parts = path[root.Length..].Split(Path.DirectorySeparatorChar, StringSplitOptions.RemoveEmptyEntries);
        foreach (var part in parts.Reverse())
        {
            pending.Push(part);
        }

        return root.Length > 0 ? root : current;
    }
}
