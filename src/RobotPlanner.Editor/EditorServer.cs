using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;
using RobotPlanner.Editor.Editing;
using RobotPlanner.Editor.Views;

namespace RobotPlanner.Editor;

/// <summary>
/// Serves the editor on the loopback interface, to whoever knows the token in its address. It uses the listener of the
/// plain .NET runtime, so that no web runtime need be installed.
/// </summary>
internal sealed class EditorServer : IDisposable
{
    private const int MaxBodyBytes = 4 << 20;

    // The page loads nothing but its own files, and no other page may frame it.
    private const string ContentPolicy =
        "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private readonly HttpListener listener = new() { IgnoreWriteExceptions = true };
    private readonly Dictionary<string, byte[]> files = PageFiles.Load();
    private readonly string token = RandomNumberGenerator.GetHexString(32, lowercase: true);
    private readonly string host;
    private readonly EditorApi api;
    private readonly Action<Exception> failed;

    /// <param name="session">The file to edit.</param>
    /// <param name="backdrop">Its map; null for none.</param>
    /// <param name="port">The port; 0 for any that is free.</param>
    /// <param name="failed">Is told of a fault in the program itself.</param>
    /// <exception cref="IOException">The port is taken, or the page's files are missing.</exception>
    public EditorServer(Session session, Backdrop? backdrop, int port, Action<Exception> failed)
    {
        this.failed = failed;
        api = new EditorApi(session, backdrop);
        files["map"] = backdrop?.Pixels() ?? [];
        host = $"127.0.0.1:{(port == 0 ? FreePort() : port)}";
        listener.Prefixes.Add($"http://{host}/");
        try
        {
            listener.Start();
        }
        catch (HttpListenerException failure)
        {
            throw new IOException($"cannot listen on {host}: {failure.Message}; choose another --port", failure);
        }

        _ = ListenAsync();
    }

    public string Address => $"http://{host}/{token}/";

    /// <inheritdoc cref="Session.KeepUnsaved"/>
    public string? KeepUnsaved() => api.KeepUnsaved();

    public void Dispose() => listener.Close();

    private static int FreePort()
    {
        using var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        return ((IPEndPoint)probe.LocalEndpoint).Port;
    }

    private async Task ListenAsync()
    {
        try
        {
            while (true)
            {
                var context = await listener.GetContextAsync();
                _ = Task.Run(() => ServeAsync(context));
            }
        }
        catch (Exception failure) when (failure is ObjectDisposedException or HttpListenerException)
        {
            // The server has been closed.
        }
    }

    private async Task ServeAsync(HttpListenerContext context)
    {
        using var response = context.Response;
        response.Headers["Content-Security-Policy"] = ContentPolicy;
        response.Headers["X-Content-Type-Options"] = "nosniff";
        response.Headers["Referrer-Policy"] = "same-origin";
        response.Headers["Cache-Control"] = "no-store";
        try
        {
            var (status, type, content) = await AnswerAsync(context.Request);
            response.StatusCode = (int)status;
            response.ContentType = type;
            response.ContentLength64 = content.Length;
            await response.OutputStream.WriteAsync(content);
        }
        catch (Exception failure) when (failure is not (IOException or HttpListenerException))
        {
            failed(failure);
            response.StatusCode = (int)HttpStatusCode.InternalServerError;
        }
    }

    private async Task<(HttpStatusCode, string Type, byte[])> AnswerAsync(HttpListenerRequest request)
    {
        static (HttpStatusCode, string, byte[]) Refuse(HttpStatusCode status, string why) =>
            (status, "text/plain; charset=utf-8", Encoding.UTF8.GetBytes(why));

        if (request.Headers["Host"] != host || (request.Headers["Origin"] ?? $"http://{host}") != $"http://{host}"
            || (request.RawUrl ?? "").Split('?')[0].Split('/', 3) is not ["", var given, var name]
            || !CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(given), Encoding.UTF8.GetBytes(token)))
        {
            return Refuse(HttpStatusCode.Forbidden, "Open the whole address that the command printed.");
        }

        if (request.HttpMethod == "GET")
        {
            name = name == "" ? "index.html" : name;
            return files.TryGetValue(name, out var file)
                ? (HttpStatusCode.OK, PageFiles.TypeOf(name), file)
                : Refuse(HttpStatusCode.NotFound, "There is no such file.");
        }

        if (request.HttpMethod != "POST" || request.ContentLength64 is < 0 or > MaxBodyBytes)
        {
            return Refuse(HttpStatusCode.BadRequest, $"Expected a GET, or a POST of at most {MaxBodyBytes >> 20} MiB.");
        }

        var body = new byte[request.ContentLength64];
        await request.InputStream.ReadExactlyAsync(body);
        return (HttpStatusCode.OK, "application/json", api.Answer(name, body));
    }
}
