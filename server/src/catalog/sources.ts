/** The URLs of the pages and files that the catalog cites. */

export function guide(page: string): string {
  return `https://docs.aws.amazon.com/glue/latest/dg/${page}.html`;
}

export function connectorPage(name: string): string {
  return guide(`aws-glue-programming-etl-connect-${name}-home`);
}

export function formatPage(name: string): string {
  return guide(`aws-glue-programming-etl-format-${name}-home`);
}

export function apiPage(shape: string): string {
  return `https://docs.aws.amazon.com/glue/latest/webapi/API_${shape}.html`;
}

export function github(repository: string, path?: string): string {
  return `https://github.com/${repository}${path === undefined ? "" : `/blob/HEAD/${path}`}`;
}

export function libraryUrl(file: string): string {
  return github("awslabs/aws-glue-libs", `awsglue/${file}`);
}

export function sparkPage(page: string): string {
  return `https://spark.apache.org/docs/latest/${page}.html`;
}

export const CONNECTIONS_PAGE = guide("aws-glue-programming-etl-connect");
export const CONTEXT_PAGE = guide("aws-glue-api-crawler-pyspark-extensions-glue-context");
export const SCALA_CONTEXT_PAGE = guide("glue-etl-scala-apis-glue-gluecontext");
export const WRITER_PAGE = guide("aws-glue-api-crawler-pyspark-extensions-dynamic-frame-writer");
