using System.Collections.Concurrent;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace ViewportHub.Tests;

internal sealed record Delivery(string Path, string Id, string Body)
{
    public IEnumerable<JsonElement> Events => JsonElement.Parse(Body).GetProperty("data").EnumerateArray();

    public string Crossings => string.Join(' ', Events.Select(TestSubscriber.Describe));
}

/// <summary>The other end of a webhook, on a free loopback port. tests/browser/remote checks the signatures.</summary>
internal sealed class Receiver : IAsyncLifetime
{
    public const string Secret = "whsec_dGhpcnR5LXR3by1ieXRlcy1mb3ItdGhlLXRlc3RzISE=";

    private WebApplication _app = null!;

    public ConcurrentQueue<Delivery> Requests { get; } = [];

    /// <summary>It is chosen before a request is listed, so a test can change it as soon as it has seen one.</summary>
    public RequestDelegate Answer { get; set; } = Status(204);

    public static RequestDelegate Status(int status, string? header = null, string? value = null) => http =>
    {
        http.Response.StatusCode = status;
        if (header is not null)
            http.Response.Headers[header] = value;
        return Task.CompletedTask;
    };

    public static Task Never(HttpContext http) => Task.Delay(Timeout.Infinite, http.RequestAborted);

    public string[] Settings(string name = "hook", params string[] more) =>
        [.. more.Concat([$"Url={_app.Urls.Single()}/{name}?token=private", $"Secret={Secret}"])
            .Select(setting => $"Webhooks:{name}:{setting}")];

    /// <summary>Waits until the batches to one webhook, each counted once, hold these crossings.</summary>
    public async Task ExpectAsync(string expected, string name = "hook")
    {
        await Wait.UntilAsync(() => Heard().Length >= expected.Length);
        Assert.Equal(expected, Heard());

        string Heard() => string.Join(' ', Requests
            .Where(request => request.Path == $"/{name}")
            .DistinctBy(request => request.Id)
            .Select(request => request.Crossings));
    }

    public async Task InitializeAsync()
    {
        var builder = WebApplication.CreateSlimBuilder(["--hostBuilder:reloadConfigOnChange=false"]);
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        builder.Logging.ClearProviders();
        _app = builder.Build();
        _app.Run(async http =>
        {
            using var body = new StreamReader(http.Request.Body);
            var answer = Answer;
            Requests.Enqueue(new(http.Request.Path, http.Request.Headers["webhook-id"].ToString(), await body.ReadToEndAsync()));
            await answer(http);
        });
        await _app.StartAsync();
    }

    public async Task DisposeAsync() => await _app.DisposeAsync();
}
