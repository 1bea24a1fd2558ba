using System.Net;
using System.Net.NetworkInformation;
using System.Text.Json.Nodes;
using RobotPlanner.Editor.Editing;

namespace RobotPlanner.Editor.Tests;

public sealed class EditorServerTests : IDisposable
{
    private const string Yard = """
        waypoints: {a: {}, b: {charger: true}, c: {}, lone: {}}
        arcs: [{from: a, to: b, two_way: true, energy: [1, 2, 3]}, {from: b, to: c, two_way: true, energy: 4}]
        """;

    private readonly TemporaryFolder folder = new();
    private readonly HttpClient client = new(new HttpClientHandler { UseProxy = false });
    private readonly EditorServer server;

    public EditorServerTests() =>
        server = new EditorServer(new Session(folder.Write("r.yaml", Yard)), null, port: 0, failure => throw failure);

    public void Dispose()
    {
        client.Dispose();
        server.Dispose();
        folder.Dispose();
    }

    [Fact]
    public void It_listens_on_loopback_only() => Assert.Equal(
        IPAddress.Loopback,
        Assert.Single(
            IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners(),
            listener => listener.Port == new Uri(server.Address).Port).Address);

    [Theory]
    [InlineData("", null, null, true)]
    [InlineData("leaflet.js", null, null, true)]
    [InlineData("../", null, null, false)]
    [InlineData("../00000000000000000000000000000000/", null, null, false)]
    [InlineData("r.yaml", null, null, false)]
    [InlineData("..%2f..%2fr.yaml", null, null, false)]
    [InlineData("", "Host", "other.invalid", false)]
    [InlineData("", "Origin", "http://other.invalid", false)]
    [InlineData("", "Origin", "null", false)]
    public async Task Only_its_own_page_gets_only_its_own_files(
        string path, string? header, string? value, bool isServed)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, new Uri(new Uri(server.Address), path));
        request.Headers.TryAddWithoutValidation(header ?? "Accept", value ?? "*/*");

        Assert.Equal(isServed, (await client.SendAsync(request)).IsSuccessStatusCode);
    }

    [Theory]
    [InlineData("edit", "[", "JSON")]
    [InlineData("edit", """{"revision": 0}""", "changed meanwhile")]
    [InlineData("edit", """{"revision": 1, "edit": {"action": "set", "lane": 9}}""", "that lane is gone")]
    [InlineData("edit", """{"revision": 1, "edit": {"action": "set", "values": {"a: b": 1}}}""", "unknown key")]
    [InlineData("edit", """{"revision": 1, "edit": {"action": "rename", "waypoint": "a", "name": "b"}}""", "duplicate")]
    [InlineData("route", """{"revision": 1, "route": {}}""", "no waypoint")]
    [InlineData("generate", """{"revision": 1, "radius": 0.3}""", "only from a map")]
    public async Task A_bad_request_is_refused_with_its_cause(string name, string body, string cause) =>
        Assert.Contains(cause, (string?)(await Ask(name, body))["error"]);

    [Fact]
    public async Task A_route_has_its_stops_and_the_reach_of_its_budget()
    {
        var route =
            await Ask("route", """{"revision": 1, "route": {"from": "a", "to": "c", "budget": 3, "capacity": 4}}""");

        Assert.Equal("ok [0,1] [1] [0]", $"{route["status"]} {Json("lanes")} {Json("stops")} {Json("reached")}");
        string Json(string key) => route[key]!.ToJsonString();
    }

    [Fact]
    public async Task A_fault_stands_at_its_waypoint() =>
        Assert.Equal(3, (int)(await Ask("state", "{}"))["scene"]!["faults"]![0]!["waypoint"]!);

    private async Task<JsonNode> Ask(string name, string body)
    {
        using var content = new StringContent(body);
        var response = await client.PostAsync(new Uri(server.Address + name), content);
        return JsonNode.Parse(await response.Content.ReadAsStringAsync())!;
    }
}
