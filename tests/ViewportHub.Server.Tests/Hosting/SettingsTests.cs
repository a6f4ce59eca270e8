using ViewportHub.AspNetCore.Errors;

namespace ViewportHub.Tests;

public sealed class SettingsTests
{
    [Fact]
    public async Task Configuration_replaces_one_of_codes_boundaries_and_keeps_the_rest()
    {
        await using var app = await TestApp.StartAsync(
            hub => hub.AddBoundaries([Boundary.Width("wide", at: 768), Boundary.Height("tall", at: 600)]),
            [
                "Boundaries:0:Id=wide", "Boundaries:0:Metric=width", "Boundaries:0:At=900.5",
                "Boundaries:0:Once=true", "Boundaries:0:Data:columns=3",
            ]);

        Assert.Equal(
            "[{'id':'tall','metric':'height','at':600,'source':'code'},"
            + "{'id':'wide','metric':'width','at':900.5,'once':true,'data':{'columns':3},'source':'configuration'}]",
            (await app.Api.GetAsync("/api/boundaries")).Text.Replace('"', '\''));
    }

    [Fact]
    public async Task The_api_cannot_change_what_is_declared_but_takes_back_its_own_list()
    {
        await using var app = await TestApp.StartAsync(hub => hub.AddBoundary(Boundary.Width("wide", at: 768)));
        await app.Api.PostAsync("/api/boundaries", "{'id':'tall','metric':'height','at':1}");

        Assert.Contains(
            "comes from code",
            (await app.Api.PutAsync("/api/boundaries/wide", "{'metric':'width','at':1}")).Expect(409).Detail);
        (await app.Api.DeleteAsync("/api/boundaries/wide")).Expect(409);
        Assert.Equal(
            ["wide", "tall"],
            (await app.Api.PutAsync("/api/boundaries", (await app.Api.GetAsync("/api/boundaries")).Text)).Expect(200).Ids);
        Assert.Equal(["wide"], (await app.Api.PutAsync("/api/boundaries", "[]")).Ids);
    }

    [Fact]
    public async Task Presets_and_ladders_take_one_setting_each()
    {
        await using var app = await TestApp.StartAsync(
            settings: ["Sites:shop:Presets=bootstrap", "Ladders:layout:narrow=0", "Ladders:layout:broad=40rem"]);

        await (await app.OpenPageAsync(800, "shop")).ExpectAsync("*md");
        await (await app.OpenPageAsync(640)).ExpectAsync("*broad");
    }

    [Fact]
    public async Task Bad_settings_stop_the_start_with_one_message_that_names_them_all()
    {
        var failure = await Assert.ThrowsAsync<StartupException>(() => TestApp.StartAsync(
            hub => hub.AddBoundary(Boundary.Width("upside-down", min: 900, max: 100)),
            [
                "AllowedOrigin=x", "AllowedOrigins=example.com", "Limits:MaxConnections=many",
                "Limits:MaxSites=0", "Presets=material", "Boundaries:0:Id=a",
            ]));

        string[] parts =
        [
            "ViewportHub:AllowedOrigin is not a setting", "'example.com', which is not an origin", "MaxConnections must be a whole number",
            "MaxSites must be at least 1", "'material'", "ViewportHub:Boundaries:0.metric is required", "'upside-down' in code: min (900)",
        ];
        Assert.All(parts, part => Assert.Contains(part, failure.Message));
    }
}
