// The benchmark's yardstick: the hub that one would write by hand, with one threshold and default settings.
using Microsoft.AspNetCore.SignalR;

var builder = WebApplication.CreateBuilder(args);
builder.Logging.AddFilter("Microsoft.AspNetCore", LogLevel.Warning);
builder.Services.AddSignalR();

var app = builder.Build();
app.MapHub<PlainHub>("/hubs/viewport");
app.Run();

internal sealed record Snapshot(
    double Width, double Height, double ScrollTop, double ScrollHeight, bool Visible, string Loaded, string Path);

internal sealed class PlainHub(IConfiguration settings) : Hub
{
    private static (bool OnScroll, double At)? _threshold;

    public Task Report(Snapshot snapshot)
    {
        var (onScroll, at) = _threshold ??= (settings["ViewportHub:Metric"] == "scrollTop", settings.GetValue<double>("ViewportHub:At"));
        var matches = (onScroll ? snapshot.ScrollTop : snapshot.Width) >= at;
        if (matches == Context.Items.ContainsKey("holds"))
            return Task.CompletedTask;

        if (!Context.Items.Remove("holds"))
            Context.Items["holds"] = true;
        return Clients.Caller.SendAsync("cross", new[] { new { Id = "edge", Matches = matches, Snapshot = snapshot } });
    }
}
