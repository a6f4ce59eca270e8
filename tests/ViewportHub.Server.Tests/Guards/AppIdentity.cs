using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace ViewportHub.Tests;

/// <summary>An app's own sign-in: ASP.NET Core Identity with its cookies, and routes that ask for no password.</summary>
internal static class AppIdentity
{
    public static void AddAppIdentity(this IServiceCollection services)
    {
        services.AddAuthentication(IdentityConstants.ApplicationScheme).AddIdentityCookies();
        services.AddIdentityCore<IdentityUser>().AddSignInManager();
        services.AddSingleton<UserStore>().AddSingleton<IUserStore<IdentityUser>>(provider => provider.GetRequiredService<UserStore>());
    }

    public static void MapAppIdentity(this IEndpointRouteBuilder app)
    {
        var account = app.MapGroup("/own").AllowAnonymous();
        account.MapPost("/sign-in/{name}", (string name, UserStore users, SignInManager<IdentityUser> signIn) =>
            signIn.SignInAsync(users[name], isPersistent: false));
        account.MapPost("/sign-out", (SignInManager<IdentityUser> signIn) => signIn.SignOutAsync());
        account.MapPost("/revoke/{name}", (string name, UserStore users, UserManager<IdentityUser> manager) =>
            manager.UpdateSecurityStampAsync(users[name]));
    }

    /// <summary>The cookie that an answer sets, as a browser would send it back.</summary>
    public static string Cookie(this Answer answer) =>
        answer.Headers.GetValues("Set-Cookie").Select(cookie => cookie.Split(';')[0]).Single(cookie => !cookie.EndsWith('='));
}
