import { Component } from '@angular/core';

@Component({ selector: 'app-blank', template: '' })
export class Blank {}
