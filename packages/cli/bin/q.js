#!/usr/bin/env node
import "../dist/q.js";
