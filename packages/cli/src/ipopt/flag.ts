/** As the first argument, it makes the command follow Ipopt's conventions. So does a link named `ipopt`. */
export const asIpoptFlag: string = '--as-ipopt';
