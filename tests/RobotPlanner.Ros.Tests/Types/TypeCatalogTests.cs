using RobotPlanner.Ros.Types;

namespace RobotPlanner.Ros.Tests;

public sealed class TypeCatalogTests : IDisposable
{
    private readonly TemporaryFolder prefix = new();
    private readonly List<string> warnings = [];
    private readonly TypeCatalog catalog;

    public TypeCatalogTests()
    {
        Directory.CreateDirectory(prefix.File("share/test_msgs/srv"));
        catalog = new([prefix.File("absent"), prefix.Path], warnings.Add);
    }

    [Fact]
    public void A_type_in_use_has_its_installed_hash_and_description()
    {
        Install(paddingTypeId: 147);
        prefix.Write("share/test_msgs/srv/Echo.srv", "the source");
        Assert.False(catalog.Describe(new() { TypeHash = "RIHS01_whole" }).Successful);

        Assert.Equal("RIHS01_request", catalog.Use<EchoRequestMsg>().Hash);
        var reply = catalog.Describe(new() { TypeHash = "RIHS01_whole" });
        Assert.Equal("test_msgs/srv/Echo", reply.TypeDescription.TypeDescription.TypeName);
        var request = Assert.Single(reply.TypeDescription.ReferencedTypeDescriptions);
        Assert.Equal([("number", 8), ("padding", 147)], request.Fields.Select(f => (f.Name, (int)f.Type.TypeId)));
        Assert.Equal(
            [("srv", "the source"), ("implicit", "")], reply.TypeSources.Select(s => (s.Encoding, s.RawFileContents)));
        Assert.Empty(warnings);
    }

    [Fact]
    public void A_type_that_is_installed_with_another_layout_gets_a_warning_and_no_hash()
    {
        Install(paddingTypeId: 148);
        Assert.Null(catalog.Use<EchoRequestMsg>().Hash);
        Assert.Contains("differ at its field 'padding'", Assert.Single(warnings));
    }

    [Theory]
    [InlineData("{")]
    [InlineData("[]")]
    [InlineData("{}")]
    public void A_description_that_cannot_be_read_is_named(string text)
    {
        var path = prefix.Write("share/test_msgs/srv/Echo.json", text);
        Assert.Null(catalog.Use<EchoRequestMsg>().Hash);
        Assert.Contains($"{path} cannot be read", Assert.Single(warnings));
    }

    [Fact]
    public void An_installation_without_descriptions_has_no_hashes()
    {
        Assert.Null(catalog.Use<EchoRequestMsg>().Hash);
        Assert.False(catalog.HasDescriptions);
        Assert.Empty(warnings);
    }

    public void Dispose() => prefix.Dispose();

    private static string Field(string name, int typeId, string nested = "") => $$"""
        {"name": "{{name}}", "default_value": "",
         "type": {"type_id": {{typeId}}, "capacity": 0, "string_capacity": 0, "nested_type_name": "{{nested}}"} }
        """;

    private void Install(int paddingTypeId) => prefix.Write("share/test_msgs/srv/Echo.json", $$"""
        {"type_description_msg": {
          "type_description": {
            "type_name": "test_msgs/srv/Echo",
            "fields": [{{Field("request_message", 1, "test_msgs/srv/Echo_Request")}}]},
          "referenced_type_descriptions": [{
            "type_name": "test_msgs/srv/Echo_Request",
            "fields": [{{Field("number", 8)}}, {{Field("padding", paddingTypeId)}}]}]},
         "type_hashes": [
          {"type_name": "test_msgs/srv/Echo", "hash_string": "RIHS01_whole"},
          {"type_name": "test_msgs/srv/Echo_Request", "hash_string": "RIHS01_request"}]}
        """);
}
