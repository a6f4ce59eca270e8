using System.Security.Cryptography;
using ViewportHub;

var builder = WebApplication.CreateBuilder(args);
builder.Services.AddRazorPages();
builder.Services.AddViewportHub()
    .AddBoundaries(Boundary.Ladder("layout", ("narrow", 0), ("medium", 700), ("wide", 1100)));

var app = builder.Build();
app.Use((http, next) =>
{
    // ViewportHub needs no policy. This strict one shows that it works under one.
    var nonce = RandomNumberGenerator.GetHexString(32);
    http.Items["nonce"] = nonce;
    http.Response.Headers.ContentSecurityPolicy = $"default-src 'self'; script-src 'nonce-{nonce}'; img-src data:";
    return next(http);
});
app.MapStaticAssets();
app.MapViewportHub();
app.MapRazorPages();
app.Run();
