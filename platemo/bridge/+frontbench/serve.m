function serve()
% Offers the class that offer.json in the working folder describes, and serves one session.
% Without that file it offers nothing, and only tells its versions.
    text = '{"type": "offer", "protocol": 1}';
    if exist(fullfile(pwd, 'offer.json'), 'file')
        text = fileread('offer.json');
    end
    offer = jsondecode(text);
    versions = frontbench.prepare(offer);
    frontbench.send(sprintf('"versions": %s, %s', jsonencode(versions), text(2:end - 1)));
    try
        [opening, line] = frontbench.receive();
        [opening, parameter] = frontbench.exact(opening, line, offer);
        if strcmp(opening.type, 'run')
            frontbench.run_algorithm(opening, parameter);
        else
            frontbench.serve_problem(opening, parameter, offer.constrained);
        end
    catch failure
        if ~strcmp(failure.identifier, 'frontbench:closed')
            frontbench.send(['"type": "error", "message": ' jsonencode(frontbench.explain(failure))]);
        end
    end
end
