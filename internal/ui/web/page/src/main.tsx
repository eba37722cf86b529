import { render } from "preact";
import { connect } from "./link/socket";
import "./style/font.css";
import "./style/base.css";

const root = document.getElementById("app");
if (root) render(<h1>Sideband</h1>, root);
connect();
