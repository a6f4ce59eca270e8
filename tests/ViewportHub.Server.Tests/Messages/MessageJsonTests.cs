using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.Extensions.DependencyInjection;

namespace ViewportHub.Tests;

public sealed class MessageJsonTests
{
    private static readonly object Data = new { OpenOn = DayOfWeek.Monday };

    [Theory]
    [InlineData("nowhere", """{"openOn":1}""")]
    [InlineData("http", """{"openOn":"Monday"}""")]
    [InlineData("mvc", """{"openOn":"Monday"}""")]
    [InlineData("signalr", """{"openOn":"Monday"}""")]
    public async Task The_apps_converters_apply_to_messages_and_its_naming_does_not(string place, string expected)
    {
        await using var app = await TestApp.StartAsync(hub => _ = place switch
        {
            "http" => hub.Services.ConfigureHttpJsonOptions(json => Customize(json.SerializerOptions)),
            "mvc" => hub.Services.AddControllers().AddJsonOptions(json => Customize(json.JsonSerializerOptions)).Services,
            "signalr" => hub.Services.AddSignalR().AddJsonProtocol(json => Customize(json.PayloadSerializerOptions)).Services,
            _ => hub.Services,
        });
        var page = await app.OpenPageAsync(800);
        await using var fake = await FakePage.OpenAsync(app.Services);
        var pages = app.Services.GetRequiredService<LivePages>();

        await fake.SendAsync("one", Data);
        await pages.List().Single(one => one != fake).SendAsync("one", Data);
        await pages.SendToSiteAsync("all", Data);

        await Wait.UntilAsync(() => page.Messages.Count == 2);
        Assert.Equal([$"one {expected}", $"all {expected}"], page.Messages);
        Assert.Equal($"one {expected}", fake.Messages[0].ToString());
    }

    [Fact]
    public async Task A_worker_has_converters_of_its_own()
    {
        await using var app = await TestApp.StartAsync(hub => hub.AddBoundary(Boundary.Width("wide", at: 768)), map: routes =>
        {
            routes.MapViewportHub();
            routes.MapViewportHubEvents();
        });
        await using var worker = await TestWorker.ListeningAsync(app, client => client.Services
            .AddViewportHubClient(options => Customize(options.SerializerOptions))
            .AddHandler((context, cancellationToken) => context.Page.SendAsync("hours", Data, cancellationToken)));

        var page = await app.OpenPageAsync(800);

        await Wait.UntilAsync(() => !page.Messages.IsEmpty);
        Assert.Equal(["""hours {"openOn":"Monday"}"""], page.Messages);
    }

    private static void Customize(JsonSerializerOptions options)
    {
        options.Converters.Add(new JsonStringEnumConverter());
        options.PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseUpper;
    }
}
