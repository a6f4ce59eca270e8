namespace ViewportHub.Tests;

public sealed class BoundaryApiTests(StandaloneServer server) : IClassFixture<StandaloneServer>
{
    private const string Wide = "{'id':'wide','metric':'width','at':768}";

    private readonly ApiClient _api = server.Api;
    private readonly string _site = StandaloneServer.NewSite();

    private string All => $"/api/boundaries?site={_site}";

    private string One(string id) => $"/api/boundaries/{id}?site={_site}";

    [Fact]
    public async Task A_new_server_starts_with_devices_and_scroll_depth() => Assert.Equal(
        ["smartwatch", "mobile", "tablet", "laptop", "desktop", "largedesktop", "scroll-25", "scroll-50", "scroll-75", "scroll-100"],
        (await _api.GetAsync("/api/boundaries")).Ids);

    [Theory]
    [InlineData("{'id':'a','metric':'width','at':768,'data':{'columns':3}")]
    [InlineData("{'id':'a','metric':'width','min':481.5,'max':'64rem','inclusion':'(]','group':'device'")]
    [InlineData("{'id':'a','metric':'width','element':'#card','at':400,'hysteresis':16")]
    [InlineData("{'id':'a','metric':'scrollPercent','at':75,'once':true,'paths':['/blog/*']")]
    [InlineData("{'id':'a','metric':'visible','is':false")]
    [InlineData("{'id':'a','metric':'loaded','is':'interactive'")]
    public async Task What_is_created_is_found_at_its_location_unchanged(string fields)
    {
        var created = (await _api.PostAsync(All, fields + "}")).Expect(201);

        var fetched = await _api.GetAsync(created.Headers.Location!.ToString());

        Assert.Equal(fields + ",'source':'api'}", fetched.Text.Replace('"', '\''));
        Assert.Equal(created.Headers.ETag, fetched.Headers.ETag);
    }

    [Fact]
    public async Task Creating_twice_conflicts_and_keeps_the_first()
    {
        await _api.PostAsync(All, Wide);

        Assert.Equal(["id"], (await _api.PostAsync(All, "{'id':'wide','metric':'width','at':1}")).Expect(409).BadFields);
        Assert.Equal(768, (await _api.GetAsync(One("wide"))).Json.GetProperty("at").GetInt32());
    }

    [Fact]
    public async Task Put_creates_then_replaces_in_place_and_leaves_the_others_alone()
    {
        (await _api.PutAsync(One("first"), "{'metric':'height','at':1}")).Expect(201);
        var other = await _api.PostAsync(All, Wide);

        (await _api.PutAsync(One("first"), "{'metric':'height','at':2}")).Expect(200);

        Assert.Equal(["first", "wide"], (await _api.GetAsync(All)).Ids);
        (await _api.GetAsync(One("wide"), ("If-None-Match", other.Headers.ETag!.Tag))).Expect(304);
        Assert.Equal(["id"], (await _api.PutAsync(One("first"), Wide)).Expect(400).BadFields);
    }

    [Fact]
    public async Task Of_several_writers_with_the_same_etag_exactly_one_wins()
    {
        var tag = (await _api.PostAsync(All, Wide)).Headers.ETag!.Tag;

        var answers = await Task.WhenAll(
            Enumerable.Range(1, 8).Select(at => _api.PutAsync(One("wide"), $"{{'metric':'width','at':{at}}}", ("If-Match", tag))));

        Assert.Equal([200, 412, 412, 412, 412, 412, 412, 412], answers.Select(answer => (int)answer.Status).Order());
        (await _api.DeleteAsync(One("wide"), ("If-Match", tag))).Expect(412);
        (await _api.DeleteAsync(One("wide"), ("If-Match", "unquoted"))).Expect(412);
        (await _api.DeleteAsync(One("wide"))).Expect(204);
        (await _api.DeleteAsync(One("wide"))).Expect(404);
    }

    [Fact]
    public async Task Writers_of_different_boundaries_lose_nothing()
    {
        await Task.WhenAll(Enumerable.Range(0, 20).Select(n => _api.PostAsync(All, $"{{'id':'b{n}','metric':'width','at':{n}}}")));

        Assert.Equal(20, (await _api.GetAsync(All)).Ids.Length);
    }

    [Fact]
    public async Task Replacing_the_set_is_all_or_nothing()
    {
        await _api.PostAsync(All, Wide);

        var refused = await _api.PutAsync(
            All, "[{'id':'a','metric':'width','at':1},{'id':'b','metric':'size','at':1},{'id':'a','metric':'width','at':2}]");

        Assert.Equal(["[1].metric", "[2].id"], refused.Expect(400).BadFields);
        Assert.Equal(["wide"], (await _api.GetAsync(All)).Ids);
        Assert.Empty((await _api.PutAsync(All, "[]")).Expect(200).Ids);
    }

    [Theory]
    [InlineData("{'id':'a','metric':'width','at':1", "body")]
    [InlineData("", "body")]
    [InlineData("[]", "body")]
    [InlineData("null", "body")]
    [InlineData("{'id':'a','id':'b','metric':'width','at':1}", "body")]
    [InlineData("{'id':'a','metric':'width','at':NaN}", "body")]
    [InlineData("{'id':'a','metric':'width','at':1,'data':'\\ud800'}", "body")]
    [InlineData("{'id':'a','metric':'width','at':'NaN'}", "at")]
    [InlineData("{'id':'a','metric':'width','at':1e999}", "at")]
    [InlineData("{'id':'a','metric':'width','min':900,'max':100}", "min")]
    [InlineData("{'id':'a b','metric':'width','at':-1,'colour':'red'}", "at colour id")]
    public async Task A_bad_boundary_is_refused_by_field_and_changes_nothing(string body, string fields)
    {
        var refused = (await _api.PostAsync(All, body)).Expect(400);

        Assert.Equal("application/problem+json", refused.ContentType);
        Assert.Equal(fields.Split(' '), refused.BadFields);
        (await _api.GetAsync(All)).Expect(404);
    }

    [Fact]
    public async Task A_fault_says_what_was_expected_and_what_was_given() => Assert.Equal(
        "at must be a plain number from 0 to 100, not '75%'.",
        (await _api.PostAsync(All, "{'id':'a','metric':'scrollPercent','at':'75%'}")).Detail);

    [Fact]
    public async Task Oversized_data_and_bodies_are_refused()
    {
        static string WithData(int length) => $"{{'id':'a','metric':'width','at':1,'data':'{new string('x', length)}'}}";

        Assert.Equal(["data"], (await _api.PostAsync(All, WithData(4095))).Expect(400).BadFields);
        Assert.Contains("MaxRequestBytes", (await _api.PostAsync(All, WithData(5_000_000))).Expect(413).Detail);
        (await _api.PostAsync(All, WithData(4094))).Expect(201);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public async Task A_file_as_Windows_saves_it_gives_the_clean_result(string encodingName)
    {
        var encoding = System.Text.Encoding.GetEncoding(encodingName);
        var text = "// Ours\r\n[\r\n  { \"id\": \"größe\", \"metric\": \"width\", \"at\": 1, },\r\n]\r\n";

        var answer = await _api.SendAsync(HttpMethod.Put, All, new ByteArrayContent([.. encoding.Preamble, .. encoding.GetBytes(text)]));

        Assert.Equal(["größe"], answer.Expect(200).Ids);
    }
}
