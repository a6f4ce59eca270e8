namespace ViewportHub.Tests;

public sealed class EvaluateAndPresetTests(StandaloneServer server) : IClassFixture<StandaloneServer>
{
    private readonly ApiClient _api = server.Api;
    private readonly string _site = StandaloneServer.NewSite();

    [Fact]
    public async Task Given_boundaries_are_evaluated_in_place_of_the_sites()
    {
        var answer = await _api.PostAsync(
            "/api/evaluate",
            "{'snapshot':{'width':767.5,'height':900},"
            + "'boundaries':[{'id':'wide','metric':'width','at':768},{'id':'tall','metric':'orientation','is':'portrait'}]}");

        Assert.Equal("""{"matches":{"wide":false,"tall":true}}""", answer.Text);
    }

    [Theory]
    [InlineData("{}", "snapshot")]
    [InlineData("{'snapshot':{'width':800}}", "snapshot.height")]
    [InlineData("{'snapshot':{'width':null,'height':'1'}}", "snapshot.height snapshot.width")]
    [InlineData(
        "{'snapshot':{'width':1e999,'height':1,'widht':2},'boundaries':[{'id':'a'}]}",
        "boundaries[0].metric snapshot.widht snapshot.width")]
    public async Task A_bad_request_to_evaluate_names_each_field(string body, string fields) =>
        Assert.Equal(fields.Split(' '), (await _api.PostAsync("/api/evaluate", body)).Expect(400).BadFields);

    [Fact]
    public async Task A_preset_is_applied_by_one_call_and_twice_does_no_harm()
    {
        (await _api.PostAsync($"/api/presets/tailwind?site={_site}")).Expect(200);
        (await _api.PostAsync($"/api/presets/tailwind?site={_site}")).Expect(200);

        Assert.Equal(["base", "sm", "md", "lg", "xl", "2xl"], (await _api.GetAsync($"/api/boundaries?site={_site}")).Ids);
        Assert.Equal(["md"], await MatchingAsync("'width':768"));
        Assert.Equal(["base"], await MatchingAsync("'width':768,'fontSize':20"));
    }

    [Fact]
    public async Task Ladders_with_the_same_names_share_a_site_by_a_prefix()
    {
        await _api.PostAsync($"/api/presets/tailwind?site={_site}");

        Assert.Contains("prefix", (await _api.PostAsync($"/api/presets/bootstrap?site={_site}")).Expect(409).Detail);
        (await _api.PostAsync($"/api/presets/bootstrap?site={_site}&prefix=bs-")).Expect(200);

        Assert.Equal(["base", "bs-sm"], await MatchingAsync("'width':600"));
    }

    [Fact]
    public async Task A_custom_ladder_replaces_its_groups_members()
    {
        await _api.PostAsync($"/api/presets?site={_site}", "{'group':'layout','steps':{'one':0,'two':500,'three':900}}");

        (await _api.PostAsync($"/api/presets?site={_site}", "{'group':'layout','steps':{'wide':'40em','narrow':0}}")).Expect(200);

        Assert.Equal(["narrow", "wide"], (await _api.GetAsync($"/api/boundaries?site={_site}")).Ids);
        Assert.Equal(["narrow"], await MatchingAsync("'width':639.9"));
    }

    [Fact]
    public async Task An_unknown_preset_is_answered_with_the_known_ones() =>
        Assert.Contains("devices, bootstrap, tailwind, scroll-depth", (await _api.PostAsync("/api/presets/material")).Expect(404).Detail);

    private async Task<IEnumerable<string>> MatchingAsync(string fields) =>
        (await _api.PostAsync($"/api/evaluate?site={_site}", $"{{'snapshot':{{{fields},'height':700}}}}")).Expect(200)
            .Json.GetProperty("matches").EnumerateObject().Where(match => match.Value.GetBoolean()).Select(match => match.Name);
}
