FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
# Recorded with each analysis, as part of the version.
ARG COMMIT=
WORKDIR /source
COPY . .
RUN dotnet publish src/FemtoService -c Release -o /app -p:SourceRevisionId="$COMMIT"

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app
RUN mkdir /data && chown "$APP_UID" /data
USER $APP_UID
ENV ASPNETCORE_HTTP_PORTS=8080 Femto__DataDirectory=/data
VOLUME /data
EXPOSE 8080
ENTRYPOINT ["dotnet", "/app/FemtoService.dll"]
