using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;

namespace RobotPlanner.Ros.Dds;

/// <summary>Compiles the bridge from its embedded source, since a package cannot know the user's Fast DDS.</summary>
internal static class BridgeCompiler
{
    private const string ResourceFolder = "dds_bridge/";

    private const string Needs =
        "ROS commands need CMake, a C++ compiler and Fast DDS 2.5 or later. Source a ROS 2 installation, or run: "
        + "sudo apt-get install cmake g++ libfastrtps-dev (libfastdds-dev from Debian 13 on)";

    public static string CacheFolder()
    {
        var cache = Environment.GetEnvironmentVariable("XDG_CACHE_HOME");
        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        cache = Path.IsPathRooted(cache) ? cache
            : home.Length > 0 ? Path.Combine(home, ".cache")
            : throw new RosException("there is no home folder to compile the Fast DDS bridge into; set XDG_CACHE_HOME");
        return Path.Combine(cache, "robot-planner");
    }

    /// <summary>Returns the path of the library, compiling it unless the cache holds it.</summary>
    public static string Build(string cache, TextWriter progress)
    {
        if (!OperatingSystem.IsLinux())
        {
            throw new RosException("ROS commands run on Linux only");
        }

        var sources = Sources();
        var folder = Path.Combine(cache, "bridge-" + Fingerprint(sources.Values));
        var library = Path.Combine(folder, BridgeLoader.FileName);
        if (File.Exists(library))
        {
            return library;
        }

        progress.WriteLine($"Compiling the Fast DDS bridge into {folder} (first use only)...");
        try
        {
            // Processes that start together each build in a folder of their own, and rename the result into place.
            var work = Directory.CreateDirectory(Path.Combine(folder, Path.GetRandomFileName())).FullName;
            try
            {
                foreach (var (name, text) in sources)
                {
                    File.WriteAllText(Path.Combine(work, name), text);
                }

                var prefixes = Environment.GetEnvironmentVariable("AMENT_PREFIX_PATH")?.Replace(':', ';');
                CMake(work, "-S", ".", "-B", "build", $"-DCMAKE_PREFIX_PATH={prefixes}");
                CMake(work, "--build", "build", "--parallel", "2");
                File.Move(Path.Combine(work, "build", BridgeLoader.FileName), library, overwrite: true);
                return library;
            }
            finally
            {
                Directory.Delete(work, recursive: true);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new RosException($"cannot compile the Fast DDS bridge into {folder}: {error.Message}");
        }
    }

    private static SortedDictionary<string, string> Sources()
    {
        var assembly = typeof(BridgeCompiler).Assembly;
        var sources = new SortedDictionary<string, string>(StringComparer.Ordinal);
        foreach (var name in assembly.GetManifestResourceNames())
        {
            if (name.StartsWith(ResourceFolder, StringComparison.Ordinal))
            {
                using var reader = new StreamReader(assembly.GetManifestResourceStream(name)!);
                sources[name[ResourceFolder.Length..]] = reader.ReadToEnd();
            }
        }

        return sources;
    }

    /// <summary>Changes with the source, and with the versions of Fast DDS that the build could pick.</summary>
    private static string Fingerprint(IEnumerable<string> sources)
    {
        string[] variables = ["AMENT_PREFIX_PATH", "CMAKE_PREFIX_PATH"];
        var search = new EnumerationOptions { IgnoreInaccessible = true };
        var libraries = variables
            .SelectMany(name => (Environment.GetEnvironmentVariable(name) ?? "").Split(':'))
            .Concat(["/usr/local", "/usr"])
            .Where(prefix => prefix.Length > 0)
            .Select(prefix => Path.Combine(prefix, "lib"))
            .Where(Directory.Exists)
            .SelectMany(lib => Directory.GetDirectories(lib, "*-linux-gnu", search).Append(lib))
            .SelectMany(lib => Directory.GetFiles(lib, "libfast*.so*", search).Order(StringComparer.Ordinal));
        var text = string.Join('\n', sources.Concat(libraries).Append(RuntimeInformation.RuntimeIdentifier));
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)))[..16];
    }

    private static void CMake(string folder, params string[] arguments)
    {
        try
        {
            using var process = Process.Start(new ProcessStartInfo("cmake", arguments)
            {
                WorkingDirectory = folder,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            })!;
            process.BeginOutputReadLine();
            var errors = process.StandardError.ReadToEnd();
            process.WaitForExit();
            if (process.ExitCode != 0)
            {
                var first = string.Join('\n', errors.Trim().Split('\n').Take(20));
                throw new RosException($"the Fast DDS bridge could not be compiled:\n{first}\n{Needs}");
            }
        }
        catch (Win32Exception)
        {
            throw new RosException($"cmake was not found. {Needs}");
        }
    }
}
