using ByKiota;
using ByKiota.Models;
using Microsoft.Kiota.Abstractions.Authentication;
using Microsoft.Kiota.Abstractions.Serialization;
using Microsoft.Kiota.Bundle;
using Microsoft.Kiota.Http.HttpClientLibrary;
using Microsoft.Kiota.Http.HttpClientLibrary.Middleware.Options;
using Xunit;

internal static class KiotaCalls
{
    private const string Site = "kiota";

    public static async Task RunAsync(HttpClient withKey, string url, string page)
    {
        using var http = KiotaClientFactory.Create();
        http.DefaultRequestHeaders.Authorization = withKey.DefaultRequestHeaders.Authorization;
        var api = new ApiClient(new DefaultRequestAdapter(new AnonymousAuthenticationProvider(), httpClient: http) { BaseUrl = url }).Api;

        Assert.Equal(250, (await api.Sites.PostAsync(new() { Id = Site, Pace = 250 }))!.Pace);
        await api.Boundaries.PutAsync(
            [
                new() { Id = "wide", Metric = Boundary_metric.Width, At = new() { String = "48rem" } },
                new()
                {
                    Id = "middle",
                    Metric = Boundary_metric.Width,
                    Min = new() { Double = 600 },
                    Max = new() { Double = 800 },
                    Inclusion = "(]",
                },
                new() { Id = "seen", Metric = Boundary_metric.Visible, Is = new() { Boolean = true } },
            ],
            request => request.QueryParameters.Site = Site);

        var headers = new HeadersInspectionHandlerOption { InspectResponseHeaders = true };
        var wide = await api.Boundaries["wide"].GetAsync(request => (request.QueryParameters.Site, request.Options) = (Site, [headers]));
        Assert.Equal("48rem", wide!.At!.String);
        wide.At = new() { Double = 900 };
        Assert.Equal(900, (await PutIfUnchangedAsync())!.At!.Double);
        Assert.Equal(412, (await Assert.ThrowsAsync<ProblemDetails>(PutIfUnchangedAsync)).Status);

        var holding = await api.Evaluate.PostAsync(
            new() { Snapshot = new() { Width = 800, Height = 600 } }, request => request.QueryParameters.Site = Site);
        Assert.Equal(["middle", "seen"], holding!.Matches!.AdditionalData.Where(match => match.Value is true).Select(match => match.Key));

        Assert.Equal(390.5, (await api.Pages[page].GetAsync())!.Snapshot!.Width);
        var data = new UntypedObject(new Dictionary<string, UntypedNode> { ["from"] = new UntypedString("Kiota") });
        Assert.Equal(1, (await api.Pages[page].Messages.PostAsync(new() { Name = "hello", Data = data }))!.Pages);

        var summary = await api.Reports.Summary.GetAsync(request =>
            request.QueryParameters.From = DateOnly.FromDateTime(DateTime.UtcNow).AddDays(-2));
        Assert.Equal("default", summary!.Site);
        using var css = new MemoryStream("a { }\n@media (min-width: 48em) { a { color: red } }"u8.ToArray());
        Assert.Equal(2, Assert.Single((await api.Reports.Audit.PostAsync(css))!.Rows!).Line);
        await api.Sites[Site].DeleteAsync();

        Task<Boundary?> PutIfUnchangedAsync() => api.Boundaries["wide"].PutAsync(wide, request =>
        {
            request.QueryParameters.Site = Site;
            request.Headers.Add("If-Match", headers.ResponseHeaders["ETag"].Single());
        });
    }
}
