namespace ViewportHub.Tests;

public sealed class SiteApiTests
{
    [Fact]
    public async Task Sites_keep_their_boundaries_apart()
    {
        await using var app = await TestApp.StartAsync();
        (await app.Api.PostAsync("/api/sites", "{'id':'shop'}")).Expect(201);
        (await app.Api.PostAsync("/api/sites", "{'id':'shop'}")).Expect(409);
        var (shop, other) = (await app.OpenPageAsync(1000, "shop"), await app.OpenPageAsync(1000));

        await app.Api.PostAsync("/api/boundaries?site=shop", "{'id':'shops','metric':'width','at':1}");
        await app.Api.PostAsync("/api/boundaries", "{'id':'defaults','metric':'width','at':1}");

        await shop.ExpectAsync("*shops");
        await other.ExpectAsync("*defaults");
        Assert.Equal(["default", "shop"], (await app.Api.GetAsync("/api/sites")).Ids);
    }

    [Fact]
    public async Task Changing_a_sites_settings_keeps_its_boundaries()
    {
        await using var app = await TestApp.StartAsync();
        await app.Api.PostAsync("/api/presets/bootstrap?site=shop");

        var site = (await app.Api.PutAsync("/api/sites/shop", "{'pace':250}")).Expect(200).Json;

        Assert.Equal((250, 2), (site.GetProperty("pace").GetInt32(), site.GetProperty("revision").GetInt32()));
        Assert.Equal(6, (await app.Api.GetAsync("/api/boundaries?site=shop")).Ids.Length);
    }

    [Fact]
    public async Task Deleting_a_site_disconnects_its_pages_but_the_default_site_stays()
    {
        await using var app = await TestApp.StartAsync();
        await app.Api.PostAsync("/api/sites", "{'id':'shop'}");
        var page = await app.OpenPageAsync(1000, "shop");

        (await app.Api.DeleteAsync("/api/sites/shop")).Expect(204);

        await page.Closed;
        (await app.Api.GetAsync("/api/sites/shop")).Expect(404);
        (await app.Api.DeleteAsync("/api/sites/default")).Expect(409);
    }

    [Fact]
    public async Task Code_can_declare_all_of_a_sites_settings_and_configuration_overrides_it()
    {
        await using var app = await TestApp.StartAsync(
            hub => hub.AddSite("shop", site =>
                (site.AllowedOrigins, site.Pace, site.Recording, site.HonorGpc) =
                    (["https://shop.example"], TimeSpan.FromSeconds(1), false, true)),
            ["Sites:shop:HonorGpc=false"]);

        var site = (await app.Api.GetAsync("/api/sites/shop")).Json;

        Assert.Equal(
            ("https://shop.example", "1000 False False"),
            (site.GetProperty("allowedOrigins")[0].GetString(), site.Fields("pace recording honorGpc")));
        (await app.Api.PutAsync("/api/sites/shop", "{'recording':true}")).Expect(409);
    }

    [Fact]
    public async Task A_bad_site_is_refused_by_field()
    {
        await using var app = await TestApp.StartAsync();

        var refused = await app.Api.PostAsync("/api/sites", "{'id':'a/b','allowedOrigins':['example.com'],'pace':1,'name':'x'}");

        Assert.Equal(["allowedOrigins", "id", "name", "pace"], refused.Expect(400).BadFields);
    }

    [Fact]
    public async Task Live_pages_are_listed_a_part_at_a_time()
    {
        await using var app = await TestApp.StartAsync(hub => hub.AddBoundary(Boundary.Width("wide", at: 768)));
        await Task.WhenAll(app.OpenPageAsync(800), app.OpenPageAsync(800), app.OpenPageAsync(800));

        var first = await app.Api.GetAsync("/api/pages?limit=2");
        var rest = await app.Api.GetAsync($"/api/pages?after={first.Ids[^1]}");

        Assert.Equal(["3"], first.Headers.GetValues("X-Total-Count"));
        Assert.Equal((2, 1), (first.Ids.Length, rest.Ids.Length));
        Assert.Equal("""["wide"]""", (await app.Api.GetAsync($"/api/pages/{rest.Ids[0]}")).Json.GetProperty("matching").GetRawText());
    }

    [Fact]
    public async Task Sites_and_their_boundaries_are_limited_in_number()
    {
        await using var app = await TestApp.StartAsync(settings: ["Limits:MaxSites=1", "Limits:MaxBoundariesPerSite=5"]);

        Assert.Contains("MaxSites", (await app.Api.PostAsync("/api/sites", "{'id':'shop'}")).Expect(400).Detail);
        Assert.Contains("MaxBoundariesPerSite", (await app.Api.PostAsync("/api/presets/devices")).Expect(400).Detail);
    }
}
