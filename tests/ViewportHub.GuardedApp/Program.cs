// For the browser tests: an app with a sign-in, a default CORS policy, a path base and a /Dashboard of its own.
using System.Security.Claims;
using ViewportHub;

var builder = WebApplication.CreateBuilder(args);
builder.Services.AddAuthentication().AddCookie();
builder.Services.AddCors(cors => cors.AddDefaultPolicy(policy => policy.AllowAnyOrigin()));
builder.Services.AddViewportHub().AddSqlite().AddAnalytics();

var app = builder.Build();
app.UsePathBase("/base");
app.UseRouting();
app.UseCors();
app.UseAuthentication();
app.UseAuthorization();
app.MapViewportHub().RequireAuthorization();
app.MapViewportHubApi();
app.MapViewportHubDashboardAt("/admin/viewports");
app.MapGet("/Dashboard", () => "The app's own.");
app.MapGet("/sign-in/{name}", async (HttpContext http, string name) =>
{
    await Results.SignIn(new(new ClaimsIdentity([new(ClaimTypes.Name, name)], "password"))).ExecuteAsync(http);
    return "Signed in.";
});
app.MapGet("/sign-out", () => Results.SignOut());
app.MapGet("/users", (LivePages pages, string site) => pages.List(site).Select(page => page.User.Identity?.Name));
app.Run();
