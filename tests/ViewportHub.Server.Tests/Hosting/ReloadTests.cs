using System.Text;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using ViewportHub.AspNetCore.Errors;
using ViewportHub.AspNetCore.Sites;

namespace ViewportHub.Tests;

/// <summary>A real file, watched by .NET's own watcher.</summary>
public sealed class ReloadTests : IDisposable
{
    private const string Wide = "'Boundaries': [{ 'id': 'wide', 'metric': 'width', 'at': 768 }]";
    private const string Wider = "'Boundaries': [{ 'id': 'wide', 'metric': 'width', 'at': 900 }]";
    private const string Refused = "the last good ones stay in force";

    private readonly TemporaryFolder _folder = new();

    private string SettingsFile => _folder["appsettings.json"];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Edited_boundaries_reach_open_pages_and_leave_other_sites_alone()
    {
        const string Shop = "'Sites': { 'shop': { 'Presets': 'bootstrap' } }";
        await using var app = await StartAsync($"{Wide}, {Shop}");
        await app.Api.PostAsync("/api/boundaries", "{'id':'stored','metric':'height','at':5000}");
        var page = await app.OpenPageAsync(800);
        var shop = app.Services.GetRequiredService<SiteCatalog>().Find("shop");
        await page.ExpectAsync("*wide");

        Save($"{Wider}, 'Ladders': {{ 'layout': {{ 'any': 0 }} }}, {Shop}");

        await page.ExpectAsync("-wide", "*any");
        Assert.Equal(["any", "wide", "stored"], (await app.Api.GetAsync("/api/boundaries")).Ids);
        Assert.Same(shop, app.Services.GetRequiredService<SiteCatalog>().Find("shop"));
    }

    [Fact]
    public async Task Edited_origins_drop_the_old_ones_pages_and_let_the_new_one_in()
    {
        await using var app = await StartAsync("'AllowedOrigins': ['https://old.example']");
        var page = await app.ConnectAsync(null, ("Origin", "https://old.example"));
        await page.ReportAsync(new { width = 800, height = 700 });

        Save("'AllowedOrigins': ['https://new.example']");

        await page.Closed;
        (await app.Api.PostAsync("/hubs/viewport/negotiate", "", ("Origin", "https://old.example"))).Expect(403);
        (await app.Api.PostAsync("/hubs/viewport/negotiate", "", ("Origin", "https://new.example"))).Expect(200);
    }

    [Fact]
    public async Task A_site_comes_and_goes_without_counting_as_deleted()
    {
        await using var app = await StartAsync("'Sites': { 'shop': { 'Pace': 100 } }");
        var page = await app.OpenPageAsync(800, "shop");
        var erased = new List<string>();
        app.Services.GetRequiredService<SiteCatalog>().Changed += erased.Add;

        Save("'Sites': { 'shpo': { 'Pace': 100 } }");

        await page.Closed;
        Assert.Equal(["default", "shpo"], (await app.Api.GetAsync("/api/sites")).Ids);
        Assert.Empty(erased);
    }

    [Theory]
    [InlineData("must be below max", "{ 'ViewportHub': { 'Boundaries': [{ 'id': 'a', 'metric': 'width', 'min': 9, 'max': 1 }] } }")]
    [InlineData("'example.com', which is not an origin", "{ 'ViewportHub': { 'AllowedOrigins': ['example.com'] } }")]
    [InlineData("ViewportHub:Boundarys is not a setting", "{ 'ViewportHub': { 'Boundarys': [{ 'id': 'a' }] } }")]
    [InlineData("Limits change only with a restart", "{ 'ViewportHub': { 'Presets': 'devices' } }")]
    [InlineData("Save the file as UTF-8", "{ 'ViewportHub': { 'Ladders': { 'layout': { 'étroit': 0 } } } }")]
    [InlineData("appsettings.json cannot be read. Expected", "{ 'ViewportHub': { 'Boundaries': [{ 'id': 'wi")]
    [InlineData("appsettings.json cannot be read. A duplicate key", "{ 'ViewportHub': { 'Presets': 'a', 'Presets': 'b' } }")]
    [InlineData("appsettings.json cannot be read", "")]
    [InlineData("appsettings.json is missing", null)]
    public async Task A_bad_edit_keeps_the_last_good_set_and_says_why(string cause, string? text)
    {
        await using var app = await StartAsync($"{Wide}, 'Limits': {{ 'MaxBoundariesPerSite': 2 }}");
        var page = await app.OpenPageAsync(800);

        if (text is null)
            File.Delete(SettingsFile);
        else
            File.WriteAllText(SettingsFile, text.Replace('\'', '"'), Encoding.Latin1);

        await LoggedAsync(app, LogLevel.Error, Refused, cause);
        Assert.Equal(["wide"], (await app.Api.GetAsync("/api/boundaries")).Ids);
        await page.ExpectAsync("*wide");
        Save(Wider);
        await page.ExpectAsync("-wide");
    }

    [Fact]
    public async Task While_one_file_is_broken_an_edit_of_another_does_not_drop_its_boundaries()
    {
        await using var app = await StartAsync(Wide);
        var page = await app.OpenPageAsync(800);
        File.WriteAllText(SettingsFile, "{");
        await LoggedAsync(app, LogLevel.Error, Refused);

        File.WriteAllText(_folder["appsettings.Production.json"], """{ "ViewportHub": { "Ladders": { "layout": { "any": 0 } } } }""");
        await Wait.UntilAsync(() => app.Services.GetRequiredService<IConfiguration>()["ViewportHub:Ladders:layout:any"] is not null);
        Save(Wide);

        await page.ExpectAsync("*wide", "*any");
        File.WriteAllText(SettingsFile, "{}");
        await page.ExpectAsync("-wide");
    }

    [Fact]
    public async Task A_setting_that_needs_a_restart_is_named_but_not_its_value()
    {
        await using var app = await StartAsync(Wide);

        Save($"{Wider}, 'ReadOnlyKey': 'a-new-secret'");

        await LoggedAsync(app, LogLevel.Warning, "only after a restart: ReadOnlyKey");
        (await app.Api.GetAsync("/api/sites", ("Authorization", "Bearer a-new-secret"))).Expect(401);
        Assert.Contains("900", (await app.Api.GetAsync("/api/boundaries/wide")).Text);
        Assert.DoesNotContain(app.Log, line => line.Message.Contains("a-new-secret", StringComparison.Ordinal));
    }

    [Fact]
    public async Task The_standalone_server_follows_its_file()
    {
        Save(Wide);
        using var server = new ServerProcess(_folder, $"--ViewportHub:AdminKey={ApiClient.Key}");
        var api = await server.StartedAsync();

        File.WriteAllText(SettingsFile, "{");
        await Wait.UntilAsync(() => server.Output.Contains(Refused, StringComparison.Ordinal));
        Assert.Contains("768", (await api.GetAsync("/api/boundaries/wide")).Text);
        Save(Wider);

        await Wait.UntilAsync(async () => (await api.GetAsync("/api/boundaries/wide")).Text.Contains("900", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("Boundaries:0:paths:0", "'Boundaries': [{ 'id': 'a', 'metric': 'width', 'at': 1, 'paths': ['/café/*'] }]")]
    [InlineData("Boundaries:0:data:text", "'Boundaries': [{ 'id': 'a', 'metric': 'width', 'at': 1, 'data': { 'text': 'Größe' } }]")]
    [InlineData("Sites:shop:PathRules:0:Match", "'Sites': { 'shop': { 'PathRules': [{ 'Match': '/café/*' }] } }")]
    [InlineData("DataDirectory", "'DataDirectory': 'données'")]
    public async Task A_file_in_a_code_page_stops_the_start(string setting, string settings)
    {
        var failure = await Assert.ThrowsAsync<StartupException>(() => StartAsync(settings, Encoding.Latin1));

        Assert.Equal(
            $"  ViewportHub:{setting} has a character that could not be read. Save the file as UTF-8.",
            Assert.Single(failure.Message.Split(Environment.NewLine).Skip(1)));
    }

    [Fact]
    public async Task So_does_a_connection_string_in_a_code_page()
    {
        File.WriteAllText(SettingsFile, """{ "ConnectionStrings": { "Redis": "127.0.0.1:0,password=sésame" } }""", Encoding.Latin1);

        var failure = await Assert.ThrowsAsync<StartupException>(
            () => TestApp.StartAsync(hub => hub.AddRedis(), contentRoot: _folder.Path));

        Assert.EndsWith("ViewportHub:Redis has a character that could not be read. Save the file as UTF-8.", failure.Message);
    }

    [Fact]
    public async Task A_preset_that_takes_members_from_a_group_in_code_is_reported()
    {
        Save("'Presets': 'tailwind'");

        await using var app = await TestApp.StartAsync(hub => hub.AddBoundaries(Presets.Bootstrap), contentRoot: _folder.Path);

        await LoggedAsync(app, LogLevel.Warning, "The group bootstrap of the site default has lost md");
    }

    [Theory]
    [InlineData("[{ 'id': 'debug', 'at': 500 }]", true, "debug")]
    [InlineData("[{ 'id': 'wide', 'at': 500 }]", false, "wide")]
    [InlineData("{ 'own': { 'id': 'debug', 'metric': 'width', 'at': 500 } }", false, "wide debug")]
    public async Task Boundaries_that_two_files_merge_into_one_are_reported(string second, bool isReported, string ids)
    {
        var settings = $"{{ 'ViewportHub': {{ 'Boundaries': {second} }} }}".Replace('\'', '"');
        File.WriteAllText(_folder["appsettings.Production.json"], settings);

        await using var app = await StartAsync(Wide);

        Assert.Equal(ids.Split(' '), (await app.Api.GetAsync("/api/boundaries")).Ids);
        Assert.Equal(isReported, app.Log.Any(line => line.Message.Contains("Boundaries:0 is a mixture", StringComparison.Ordinal)));
    }

    private static Task LoggedAsync(TestApp app, LogLevel level, params string[] parts) =>
        Wait.UntilAsync(() => app.Log.Any(line => line.Level == level && parts.All(line.Message.Contains)));

    private void Save(string settings, Encoding? encoding = null) =>
        File.WriteAllText(SettingsFile, $"{{ 'ViewportHub': {{ {settings} }} }}".Replace('\'', '"'), encoding ?? Encoding.UTF8);

    private Task<TestApp> StartAsync(string settings, Encoding? encoding = null)
    {
        Save(settings, encoding);
        return TestApp.StartAsync(contentRoot: _folder.Path);
    }
}
