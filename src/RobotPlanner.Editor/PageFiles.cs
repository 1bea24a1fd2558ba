namespace RobotPlanner.Editor;

/// <summary>The files of the page, which are built into the program.</summary>
internal static class PageFiles
{
    private const string DebianLeaflet = "/usr/share/javascript/leaflet";

    /// <summary>Each file's content, by its name.</summary>
    /// <exception cref="IOException">Leaflet is neither built in nor installed.</exception>
    public static Dictionary<string, byte[]> Load()
    {
        var assembly = typeof(PageFiles).Assembly;
        var files = assembly.GetManifestResourceNames().ToDictionary(name => name, name =>
        {
            using var resource = assembly.GetManifestResourceStream(name)!;
            var bytes = new byte[resource.Length];
            resource.ReadExactly(bytes);
            return bytes;
        });
        foreach (var name in ((string[])["leaflet.js", "leaflet.css"]).Except(files.Keys.ToList()))
        {
            files[name] = File.Exists(Path.Join(DebianLeaflet, name))
                ? File.ReadAllBytes(Path.Join(DebianLeaflet, name))
                : throw new IOException("the editor needs the Leaflet library: install the package libjs-leaflet");
        }

        return files;
    }

    public static string TypeOf(string name) => Path.GetExtension(name) switch
    {
        ".html" => "text/html; charset=utf-8",
        ".js" => "text/javascript; charset=utf-8",
        ".css" => "text/css; charset=utf-8",
        ".svg" => "image/svg+xml",
        _ => "application/octet-stream",
    };
}
