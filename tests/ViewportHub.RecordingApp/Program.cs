// An app on the library for the browser tests, which ask it what its handlers have heard.
using System.Collections.Concurrent;
using ViewportHub;

ConcurrentQueue<(string Site, object Entry)> crossings = [];

var builder = WebApplication.CreateBuilder(args);
builder.Logging.AddFilter("Microsoft.AspNetCore", LogLevel.Warning);
builder.Services.AddViewportHub()
    .AddSite(WindowLog.Site)
    .AddHandler<WindowLog>(new() { Sites = [WindowLog.Site] })
    .AddHandler((context, cancellationToken) =>
    {
        var crossing = context.Crossing;
        crossings.Enqueue((context.Site, new
        {
            Page = context.Page.Id,
            context.EventId,
            crossing.Id,
            crossing.Matches,
            crossing.Initial,
            Source = context.Source.ToString().ToLowerInvariant(),
            crossing.Group,
            crossing.Data,
            crossing.Snapshot.Width,
        }));
        return context.Page.SendAsync("heard", new { crossing.Id, crossing.Matches }, cancellationToken);
    });

var app = builder.Build();
app.MapViewportHub();
app.MapViewportHubApi();
app.MapGet("/heard", (string site) => crossings.Where(heard => heard.Site == site).Select(heard => heard.Entry));
app.MapGet("/window-events", () => WindowLog.Events);
app.Run();

internal sealed class WindowLog : IWindowHandler
{
    public const string Site = "window-events";

    public static ConcurrentQueue<string> Events { get; } = [];

    public ValueTask OnWindowEventAsync(WindowEventContext context, CancellationToken cancellationToken)
    {
        Events.Enqueue(context.Event.ToString());
        return ValueTask.CompletedTask;
    }
}
