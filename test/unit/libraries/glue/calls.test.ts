import { TABLE } from "../../support/calls";
import { expectDiagnostics } from "../../support/service";

const READ = '{"paths": [p], «"recurce"»: True}';
const WRITE = '{"path": p, «"partitonKeys"»: []}';
const ADDITIONAL = '{«"jobBookmarkKeyz"»: ["id"]}';
const UPDATE = '{«"enableUpdateCatalogue"»: True}';
const JDBC = '{"database": d, "dbtable": t, «"preaction"»: s}';
const LIFECYCLE = '{"accountId": a, "roleArn": r, «"retentionPerod"»: 1}';

describe("a call is recognized", () => {
  const calls = [
    `gc.create_dynamic_frame.from_options("s3", ${READ}, "json")`,
    `gc.create_dynamic_frame_from_options(connection_options=${READ}, format="json", connection_type="s3")`,
    `gc.create_data_frame.from_options("kinesis", {**o, «"streamARM"»: a})`,
    `gc.create_data_frame_from_options("kafka", {**o, «"topicNme"»: a})`,
    `gc.create_sample_dynamic_frame_from_options("s3", ${READ}, 5, format="json")`,
    `gc.create_sample_dynamic_frame_from_options("s3", o, 5, {«"maxSamplePartition"»: 1})`,
    `gc.create_sample_dynamic_frame_from_catalog(d, t, 5, {«"maxSamplePartition"»: 1})`,
    `gc.create_dynamic_frame.from_catalog(d, t, "", "ctx", "", ${ADDITIONAL})`,
    `gc.create_dynamic_frame_from_catalog(name_space=d, table_name=t, additional_options=${ADDITIONAL})`,
    `gc.create_data_frame.from_catalog(d, t, additional_options={«"startingPositon"»: "latest"})`,
    `gc.create_data_frame_from_catalog(d, t, additional_options={«"startingPositon"»: "latest"})`,
    `gc.getSource("s3", paths=[p], «recurce»=True)`,
    `gc.getSource("dynamodb", **{${TABLE}, «"dynamodb.split"»: 2})`,
    `gc.getStreamingSource("kinesis", «streamARM»=a, **o)`,
    `gc.getSource("s3", paths=[p]).setFormat("csv", «withHeaders»=True)`,
    `gc.getSource("s3", "parquet", paths=[p]).getFrame(«minPartition»=1)`,
    `gc.getSource("s3", paths=[p]).getSampleFrame(5, «maxSamplePartition»=1)`,
    `gc.write_dynamic_frame.from_options(f, "s3", ${WRITE}, "json")`,
    `gc.write_dynamic_frame_from_options(frame=f, connection_type="s3", connection_options=${WRITE}, format="json")`,
    `gc.write_from_options(f, "s3", ${WRITE}, "json")`,
    `gc.create_dynamic_frame.from_catalog(d, t).write("s3", ${WRITE}, "json")`,
    `def save(frame):\n    frame.write(connection_type="s3", connection_options=${WRITE}, format="json")`,
    `gc.write_dynamic_frame.from_catalog(f, d, t, "", "ctx", ${UPDATE})`,
    `gc.write_dynamic_frame_from_catalog(f, d, t, additional_options=${UPDATE})`,
    `gc.write_data_frame.from_catalog(f, d, t, additional_options=${UPDATE})`,
    `gc.write_data_frame_from_catalog(f, d, t, additional_options=${UPDATE})`,
    `gc.write_dynamic_frame.from_jdbc_conf(f, "c", ${JDBC})`,
    `gc.write_dynamic_frame_from_jdbc_conf(f, "c", ${JDBC})`,
    `gc.write_from_jdbc_conf(f, "c", connection_options=${JDBC})`,
    `sink = gc.getSink(connection_type="s3", path=p, «partitonKeys»=[])\nsink.setFormat("json")`,
    `sink = gc.getSink("s3", path=p)\nsink.setFormat("csv", «seperator»=";")`,
    `gc.purge_table(d, t, {«"retentionPerod"»: 1})`,
    `gc.purge_s3_path(p, options={«"retentionPerod"»: 1})`,
    `gc.transition_table(d, t, "GLACIER", ${LIFECYCLE})`,
    `gc.transition_s3_path(p, "GLACIER", ${LIFECYCLE})`,
    `gc.forEachBatch(f, g, {"windowSize": w, «"checkpointLocaton"»: c})`,
    `gc.getSampleStreamingDynamicFrame(f, {"windowSize": w, «"pollingTimeMs"»: 9000})`,
  ];
  for (const call of calls)
    it(call.replace(/\s+/g, " ").slice(0, 70), () => expectDiagnostics(call, ["warning unknown-option"]));
});

describe("the receiver may be", () => {
  const receivers = {
    "a parameter": `def load(ctx):\n    return ctx.create_dynamic_frame.from_options("s3", ${READ}, "json")`,
    "an attribute": `class A:\n    def load(self):\n        self.env.glue.create_dynamic_frame_from_options("s3", ${READ}, "json")`,
    "self, in a mixin": `class A:\n    def load(self):\n        self.create_dynamic_frame_from_options("s3", ${READ}, "json")`,
    "a call's result": `make().create_dynamic_frame.from_options("s3", ${READ}, "json")`,
    imported: `from common import glue\nglue.create_dynamic_frame_from_options("s3", ${READ}, "json")`,
    "a reader kept in a name": `reader = gc.create_dynamic_frame\nreader.from_options("s3", ${READ}, "json")`,
    "a method kept in a name": `load = gc.create_dynamic_frame.from_options\nload("s3", ${READ}, "json")`,
    "a reader passed in": `def load(reader):\n    reader.from_options(connection_type="s3", connection_options=${READ}, format="json")`,
  };
  for (const [name, text] of Object.entries(receivers))
    it(name, () => expectDiagnostics(text, ["warning unknown-option"]));
});

describe("not a Glue call:", () => {
  const others = {
    "a function of the user's":
      'def load(connection_type, connection_options): pass\nload(connection_type="postgres", connection_options={})',
    "an imported function":
      'from db import connect\nconnect(connection_type="postgres", connection_options={})',
    "a module's function with Glue's name":
      'import helpers\nhelpers.purge_table("d", "t", {"retention_period": 1})',
    "a method with Glue's name":
      'class Own:\n    def getSource(self, connection_type): pass\nOwn().getSource("postgres")',
    "that method on an unknown receiver":
      'def use(own):\n    own.write(connection_type="postgres")\nclass Own:\n    def write(self, connection_type): pass',
    "another library's write": 'store.write(connection_type="postgres", table="t")\nfile.write("s3")',
    "a comment or a string": '# gc.getSource("dynamo")\ntext = """gc.getSource("dynamo")"""',
  };
  for (const [name, text] of Object.entries(others))
    it(name, () => expectDiagnostics(`import awsglue\n${text}`));
});
